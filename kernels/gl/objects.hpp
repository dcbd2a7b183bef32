#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace tessera::kernels {

/// Owns one OpenGL object. Make and destroy it with its context current.
class GlObject {
 public:
  enum class Kind : std::uint8_t { Buffer, Texture, VertexArray, Framebuffer, Program };

  explicit GlObject(Kind kind);
  ~GlObject();
  GlObject(GlObject&& other) noexcept : kind_(other.kind_), id_(std::exchange(other.id_, 0)) {}
  GlObject& operator=(GlObject&& other) noexcept {
    std::swap(kind_, other.kind_);
    std::swap(id_, other.id_);
    return *this;
  }

  unsigned id() const { return id_; }

 private:
  Kind kind_;
  unsigned id_ = 0;
};

struct ShaderStage {
  unsigned type;  // GL_VERTEX_SHADER and so on.
  std::string_view source;
};

/// Throws std::runtime_error with the driver's log.
GlObject link_program(std::initializer_list<ShaderStage> stages);

}  // namespace tessera::kernels
