// Highway compiles this header once for each instruction set, hence the toggling guard.
#if defined(TESSERA_KERNELS_CPU_PACK) == defined(HWY_TARGET_TOGGLE)
#ifdef TESSERA_KERNELS_CPU_PACK
#undef TESSERA_KERNELS_CPU_PACK
#else
#define TESSERA_KERNELS_CPU_PACK
#endif

#include "tessera/kernels/cpu/tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tessera::kernels::HWY_NAMESPACE {

/// Hands out aligned lines from memory that the thread keeps. A thread has one at a time.
class Workspace {
 public:
  explicit Workspace(std::size_t lines) {
    thread_local std::vector<float> memory;
    memory.resize(std::max(memory.size(), (lines + 1) * kLineStride));
    const std::size_t misalignment = reinterpret_cast<std::uintptr_t>(memory.data()) / sizeof(float) % 16;
    next_ = memory.data() + (16 - misalignment);
  }
  float* take(std::size_t lines) { return std::exchange(next_, next_ + lines * kLineStride); }

 private:
  float* next_;
};

/// Writes a line of the attribute's values times `factor`. False, and the line useless, if there is a gap.
inline bool pack_complete(Items items, std::size_t attribute, float factor, float* line) {
  const float* values = items.attribute(attribute);
  auto known = hn::FirstN(kTag, kLanes);
  std::size_t item = 0;
#pragma GCC unroll 4
  for (; item + kLanes <= items.count; item += kLanes) {
    const Floats value = hn::Mul(hn::LoadU(kTag, values + item), splat(factor));
    known = hn::And(known, hn::Eq(value, value));
    store(value, line + item);
  }
  const Floats last =
      hn::IfThenElseZero(hn::FirstN(kTag, items.count - item), hn::LoadU(kTag, values + item));
  store(hn::Mul(last, splat(factor)), line + item);
  return hn::AllTrue(kTag, hn::And(known, hn::Eq(last, last)));
}

/// Writes a line of the attribute's values times `factor`, with 0 for gaps.
inline void pack_values(Items items, std::size_t attribute, float factor, float* line) {
  const float* values = items.attribute(attribute);
  for (std::size_t item = 0; item < items.count; item += kLanes) {
    const Floats value = hn::Mul(hn::LoadU(kTag, values + item), splat(factor));
    store(hn::IfThenElseZero(hn::Eq(value, value), value), line + item);
  }
}

/// Writes a line of `present`, with 0 for gaps.
inline void pack_presence(Items items, std::size_t attribute, float present, float* line) {
  const float* values = items.attribute(attribute);
  for (std::size_t item = 0; item < items.count; item += kLanes) {
    const Floats value = hn::LoadU(kTag, values + item);
    store(hn::IfThenElseZero(hn::Eq(value, value), splat(present)), line + item);
  }
}

/// Sums lines [first, end), in that order, for each of `count` items.
inline void sum_lines(const float* lines, std::size_t first, std::size_t end, std::size_t count,
                      float* totals) {
  for (std::size_t item = 0; item < count; item += kTileColumns) {
    Floats left = splat(0);
    Floats right = splat(0);
    for (std::size_t line = first; line < end; ++line) {
      left = hn::Add(left, load(lines + line * kLineStride + item));
      right = hn::Add(right, load(lines + line * kLineStride + item + kLanes));
    }
    store(left, totals + item);
    store(right, totals + item + kLanes);
  }
}

}  // namespace tessera::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
