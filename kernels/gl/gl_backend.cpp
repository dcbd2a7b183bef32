#include "tessera/kernels/gl/gl_backend.hpp"

#include <glad/gl.h>

#include <array>
#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <optional>
#include <thread>

#include "embedded/aggregate.comp.hpp"
#include "embedded/bins.glsl.hpp"
#include "embedded/similarity.comp.hpp"
#include "embedded/warp.comp.hpp"
#include "tessera/kernels/device_backend.hpp"
#include "tessera/kernels/gl/egl_context.hpp"
#include "tessera/kernels/gl/objects.hpp"

namespace tessera::kernels {
namespace {

/// Runs jobs in order of arrival on one thread, because a context is current on only one.
class JobThread {
 public:
  /// Waits for the job, and passes on what it throws.
  void run(std::function<void()> job) {
    std::packaged_task<void()> task(std::move(job));
    std::future<void> done = task.get_future();
    {
      const std::scoped_lock lock(mutex_);
      jobs_.push_back(std::move(task));
    }
    arrived_.notify_one();
    done.get();
  }

 private:
  void serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (arrived_.wait(lock, stop, [&] { return !jobs_.empty(); })) {
      std::packaged_task<void()> task = std::move(jobs_.front());
      jobs_.pop_front();
      lock.unlock();
      task();
      lock.lock();
    }
  }

  std::mutex mutex_;
  std::condition_variable_any arrived_;
  std::deque<std::packaged_task<void()>> jobs_;
  std::jthread thread_{[this](const std::stop_token& stop) { serve(stop); }};
};

/// Lives on the job thread. Programs are compiled when first used.
class Device {
 public:
  void run_block(const BlockShape& shape, std::span<const float> operands, std::span<DeviceBin> bins) {
    fill(Shape, &shape, sizeof shape);
    fill(Input, operands.data(), operands.size_bytes());
    fill(Partials, nullptr, sizeof(DeviceBin) * shape.partial_rows * shape.partial_columns);
    fill(Output, nullptr, bins.size_bytes());
    const std::string metric = "#define METRIC " + std::to_string(shape.metric) + "\n";
    use(similarity_.at(shape.metric), {metric, embedded::bins_glsl, embedded::similarity_comp});
    glDispatchCompute(bins_for(shape.columns, kGroupLevel), bins_for(shape.rows, kGroupLevel), 1);
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    use(aggregate_, {embedded::bins_glsl, embedded::aggregate_comp});
    glDispatchCompute(bins_for(shape.column_bins, kGroupLevel - 1), bins_for(shape.row_bins, kGroupLevel - 1),
                      1);
    read_output(std::as_writable_bytes(bins));
  }

  void warp(std::span<const WarpKnot> knots, std::span<float> cells) {
    constexpr int kWarpGroupLevel = 6;
    fill(Input, knots.data(), knots.size_bytes());
    fill(Output, nullptr, cells.size_bytes());
    use(warp_, {embedded::warp_comp});
    glDispatchCompute(bins_for(cells.size(), kWarpGroupLevel), 1, 1);
    read_output(std::as_writable_bytes(cells));
  }

 private:
  enum Binding : std::uint8_t { Shape, Input, Partials, Output };

  static void use(std::optional<GlObject>& program, std::initializer_list<std::string_view> parts) {
    if (!program) {
      std::string source = "#version 430 core\n";
      for (const std::string_view part : parts) source += part;
      program = link_program({{GL_COMPUTE_SHADER, source}});
    }
    glUseProgram(program->id());
  }

  void fill(Binding binding, const void* bytes, std::size_t size) {
    glBindBuffer(GL_SHADER_STORAGE_BUFFER, buffers_[binding].id());
    glBufferData(GL_SHADER_STORAGE_BUFFER, static_cast<GLsizeiptr>(size), bytes,
                 binding == Output ? GL_STREAM_READ : GL_STREAM_DRAW);
    glBindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffers_[binding].id());
  }

  void read_output(std::span<std::byte> bytes) {
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    glBindBuffer(GL_SHADER_STORAGE_BUFFER, buffers_[Output].id());
    glGetBufferSubData(GL_SHADER_STORAGE_BUFFER, 0, static_cast<GLsizeiptr>(bytes.size()), bytes.data());
    if (const GLenum error = glGetError(); error != GL_NO_ERROR) {
      throw std::runtime_error("a compute shader failed with OpenGL error " + std::to_string(error) +
                               "; try --backend cpu");
    }
  }

  EglContext context_{{4, 3}};
  std::array<GlObject, 4> buffers_{GlObject(GlObject::Kind::Buffer), GlObject(GlObject::Kind::Buffer),
                                   GlObject(GlObject::Kind::Buffer), GlObject(GlObject::Kind::Buffer)};
  std::array<std::optional<GlObject>, 4> similarity_;  // By metric.
  std::optional<GlObject> aggregate_;
  std::optional<GlObject> warp_;
};

class GlBackend final : public DeviceBackend {
 public:
  GlBackend() {
    thread_.run([&] {
      device_ = std::make_unique<Device>();
      renderer_ = gl_renderer_name();
    });
  }
  ~GlBackend() override {
    thread_.run([&] { device_.reset(); });
  }

  std::string name() const override { return "gl"; }
  std::string device() const override { return renderer_; }

  void warp(std::span<const WarpKnot> knots, std::span<float> cells) override {
    if (!cells.empty()) thread_.run([&] { device_->warp(knots, cells); });
  }

 private:
  void run_block(const BlockShape& shape, std::span<const float> operands,
                 std::span<DeviceBin> bins) override {
    thread_.run([&] { device_->run_block(shape, operands, bins); });
  }

  JobThread thread_;
  std::unique_ptr<Device> device_;
  std::string renderer_;
};

}  // namespace

std::unique_ptr<Backend> make_gl_backend() { return std::make_unique<GlBackend>(); }

}  // namespace tessera::kernels
