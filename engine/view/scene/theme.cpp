#include "tessera/view/scene/theme.hpp"

namespace tessera {

const Theme& Theme::of(ThemeKind kind) {
  static constexpr Theme kLight{.kind = ThemeKind::Light,
                                .background = rgb(0xffffff),
                                .panel = rgb(0xf5f6f9),
                                .card = rgb(0xffffff),
                                .control = rgb(0xe7e9f0),
                                .empty_cell = rgb(0xf6f7fa),
                                .diagonal = rgb(0xd5d8e2),
                                .rule = rgb(0xdadde6),
                                .text = rgb(0x1f2330),
                                .muted_text = rgb(0x676d80),
                                .primary = rgb(0x4757c9),
                                .accent = rgb(0xe0257a),
                                .unknown = rgb(0xb4aec2),
                                .edited = rgb(0xe8590c),
                                .good = rgb(0x0b8a5c),
                                .danger = rgb(0xcf2e35)};
  static constexpr Theme kDark{.kind = ThemeKind::Dark,
                               .background = rgb(0x13151b),
                               .panel = rgb(0x1b1e26),
                               .card = rgb(0x222631),
                               .control = rgb(0x2f3442),
                               .empty_cell = rgb(0x1a1d25),
                               .diagonal = rgb(0x454b5c),
                               .rule = rgb(0x383d4c),
                               .text = rgb(0xe6e8ef),
                               .muted_text = rgb(0x9aa1b5),
                               .primary = rgb(0x7f8ef5),
                               .accent = rgb(0xff5ca3),
                               .unknown = rgb(0x6f6683),
                               .edited = rgb(0xff9a4d),
                               .good = rgb(0x46cf9a),
                               .danger = rgb(0xff7076)};
  return kind == ThemeKind::Dark ? kDark : kLight;
}

const ColorRamp& Theme::ramp(SimilarityColors colors) const {
  static const std::array<ColorRamp, 5> on_light{{
      {0xac6b1e, 0xd2a055, 0xe9d3a4, 0xf3f1e8, 0xa8d9d0, 0x55aea4, 0x127a72},
      {0xab1f30, 0xdb6f57, 0xf7c0a4, 0xf3f1f0, 0xadd1e6, 0x549cc8, 0x1f5fa5},
      {0x552a86, 0x8a7db4, 0xc5c2de, 0xf3f1f0, 0xfbcb8b, 0xe48f26, 0xa85308},
      {0xbf2529, 0xf07a4a, 0xfcc97c, 0xfaf7c0, 0xbfe07e, 0x67bb62, 0x15854a},
      {0xeeeeee, 0x8f8f8f, 0x222222},
  }};
  // On a dark ground the middle of a diverging scale is dark, so that the extremes stand out.
  static const std::array<ColorRamp, 5> on_dark{{
      {0xf0bd6a, 0xb67d33, 0x6b4f2c, 0x2d3134, 0x225f5c, 0x2f9d93, 0x86e3d3},
      {0xff9a86, 0xcc5649, 0x763a39, 0x2f3037, 0x2f5578, 0x448cc9, 0x9cd0fa},
      {0xcdb4fb, 0x9070cc, 0x54437a, 0x2f3037, 0x75502a, 0xc7802a, 0xffc477},
      {0xff7d6e, 0xc4493d, 0x753c30, 0x36372c, 0x36643a, 0x47a353, 0x94e58b},
      {0x24262c, 0x85878c, 0xf0f0f0},
  }};
  return (kind == ThemeKind::Dark ? on_dark : on_light)[static_cast<std::size_t>(colors)];
}

const ColorRamp& Theme::ramp(EdgeColors colors) const {
  static const std::array<ColorRamp, 4> on_light{{
      {0x8489dc, 0x4d48b4, 0x1d1552},
      {0x4fa863, 0x207a41, 0x053a1c},
      {0xe57f33, 0xb8490d, 0x5e2103},
      {0x8b8f9a, 0x4c505c, 0x111319},
  }};
  static const std::array<ColorRamp, 4> on_dark{{
      {0x666bd0, 0xa3a5f7, 0xeeecff},
      {0x31854b, 0x6cc77f, 0xdcf7d9},
      {0xb25618, 0xf59a4b, 0xffe8cc},
      {0x70757f, 0xb2b6c0, 0xf7f8fa},
  }};
  return (kind == ThemeKind::Dark ? on_dark : on_light)[static_cast<std::size_t>(colors)];
}

const ColorRamp& Theme::change_ramp() const { return ramp(SimilarityColors::RedBlue); }

const ColorRamp& Theme::quantity_ramp() const {
  static const ColorRamp on_light{0xe9e47c, 0x9ad48f, 0x41b3b4, 0x267bb8, 0x253490};
  static const ColorRamp on_dark{0xf4ef9a, 0xa2dc98, 0x48bdbd, 0x3f8fd2, 0x5566dd};
  return kind == ThemeKind::Dark ? on_dark : on_light;
}

Color Theme::series(std::size_t index) const {
  static constexpr std::array<std::uint32_t, 10> kHues{0x4c5fd5, 0xe99c1a, 0x1b9e8a, 0x9a62c7, 0x58b0e6,
                                                       0xc95b2b, 0x86a832, 0x7c6455, 0xd9a3c8, 0x5d6b7c};
  const Color hue = rgb(kHues[index % kHues.size()]);
  return kind == ThemeKind::Dark ? mix(hue, rgb(0xffffff), 0.18F) : hue;
}

}  // namespace tessera
