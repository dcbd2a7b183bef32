#include "tessera/kernels/gl/objects.hpp"

#include <glad/gl.h>

#include <array>
#include <stdexcept>
#include <string>

namespace tessera::kernels {

GlObject::GlObject(Kind kind) : kind_(kind) {
  switch (kind) {
    case Kind::Buffer:
      glGenBuffers(1, &id_);
      break;
    case Kind::Texture:
      glGenTextures(1, &id_);
      break;
    case Kind::VertexArray:
      glGenVertexArrays(1, &id_);
      break;
    case Kind::Framebuffer:
      glGenFramebuffers(1, &id_);
      break;
    case Kind::Program:
      id_ = glCreateProgram();
      break;
  }
}

GlObject::~GlObject() {
  if (id_ == 0) return;
  switch (kind_) {
    case Kind::Buffer:
      glDeleteBuffers(1, &id_);
      break;
    case Kind::Texture:
      glDeleteTextures(1, &id_);
      break;
    case Kind::VertexArray:
      glDeleteVertexArrays(1, &id_);
      break;
    case Kind::Framebuffer:
      glDeleteFramebuffers(1, &id_);
      break;
    case Kind::Program:
      glDeleteProgram(id_);
      break;
  }
}

GlObject link_program(std::initializer_list<ShaderStage> stages) {
  GlObject program(GlObject::Kind::Program);
  std::array<char, 4096> log{};
  std::string complaints;
  for (const ShaderStage& stage : stages) {
    const GLuint shader = glCreateShader(stage.type);
    const char* text = stage.source.data();
    const auto length = static_cast<GLint>(stage.source.size());
    glShaderSource(shader, 1, &text, &length);
    glCompileShader(shader);
    glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    complaints += log.data();
    glAttachShader(program.id(), shader);
    glDeleteShader(shader);
  }
  glLinkProgram(program.id());
  GLint linked = 0;
  glGetProgramiv(program.id(), GL_LINK_STATUS, &linked);
  if (linked == 0) {
    glGetProgramInfoLog(program.id(), log.size(), nullptr, log.data());
    throw std::runtime_error("the graphics driver refused a shader: " + complaints + log.data());
  }
  return program;
}

}  // namespace tessera::kernels
