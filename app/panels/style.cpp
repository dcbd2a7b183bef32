#include "tessera/app/panels/style.hpp"

namespace tessera {

void apply_style(const Theme& theme) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowPadding = {12, 10};
  style.FramePadding = {8, 5};
  style.ItemSpacing = {6, 6};
  style.WindowRounding = style.PopupRounding = 7;
  style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = 5;
  style.ScrollbarSize = 9;
  style.WindowBorderSize = style.PopupBorderSize = 1;
  style.WindowMinSize = {8, 8};

  const auto set = [&](std::initializer_list<ImGuiCol> roles, Color color) {
    for (const ImGuiCol role : roles) style.Colors[role] = ImGui::ColorConvertU32ToFloat4(packed(color));
  };
  const Color hovered = mix(theme.control, theme.primary, 0.12F);
  set({ImGuiCol_Text}, theme.text);
  set({ImGuiCol_TextDisabled}, theme.muted_text);
  set({ImGuiCol_WindowBg, ImGuiCol_PopupBg}, theme.card);
  set({ImGuiCol_ChildBg, ImGuiCol_MenuBarBg, ImGuiCol_ScrollbarBg, ImGuiCol_BorderShadow,
       ImGuiCol_NavHighlight},
      {});
  set({ImGuiCol_Border, ImGuiCol_ScrollbarGrab}, theme.diagonal);
  set({ImGuiCol_Separator, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong}, theme.rule);
  set({ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_TableHeaderBg}, theme.control);
  set({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_FrameBgActive},
      hovered);
  set({ImGuiCol_ButtonActive, ImGuiCol_HeaderActive}, mix(theme.control, theme.primary, 0.25F));
  set({ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}, theme.primary);
  set({ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive}, theme.muted_text);
  set({ImGuiCol_TextSelectedBg}, theme.primary.faded(0.3F));
}

}  // namespace tessera
