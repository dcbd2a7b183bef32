#include <cuda_runtime.h>

#include <stdexcept>

#include "tessera/kernels/cuda/device.hpp"
#include "tessera/kernels/cuda/threads.hpp"

namespace tessera::kernels::cuda {
namespace {

void check(cudaError_t status, const char* what = "CUDA failed: ") {
  if (status != cudaSuccess) throw std::runtime_error(std::string(what) + cudaGetErrorString(status));
}

/// Device memory from the calling thread's stream, whose pool makes allocation cheap.
template <typename Element>
class DeviceArray {
 public:
  explicit DeviceArray(std::size_t count) : bytes_(count * sizeof(Element)) {
    check(cudaMallocAsync(&data_, bytes_, cudaStreamPerThread));
  }
  ~DeviceArray() { cudaFreeAsync(data_, cudaStreamPerThread); }
  DeviceArray(const DeviceArray&) = delete;
  DeviceArray& operator=(const DeviceArray&) = delete;

  Element* data() const { return data_; }
  void upload(const Element* from) {
    check(cudaMemcpyAsync(data_, from, bytes_, cudaMemcpyHostToDevice, cudaStreamPerThread));
  }
  void download(Element* to) const {
    check(cudaMemcpyAsync(to, data_, bytes_, cudaMemcpyDeviceToHost, cudaStreamPerThread));
    check(cudaStreamSynchronize(cudaStreamPerThread));
  }

 private:
  std::size_t bytes_;
  Element* data_ = nullptr;
};

__device__ Place place_of(uint3 index) { return {static_cast<int>(index.y), static_cast<int>(index.x)}; }

__global__ void compare(BlockShape shape, const float* operands, DeviceBin* partials) {
  __shared__ GroupMemory memory;
  PairThread thread(shape, place_of(blockIdx), place_of(threadIdx));
  compare_group(shape, operands, memory, partials, [&](auto step) {
    step(thread);
    __syncthreads();
  });
}

__global__ void finish(BlockShape shape, const DeviceBin* partials, DeviceBin* bins) {
  const uint3 bin{blockIdx.x * kGroupSide + threadIdx.x, blockIdx.y * kGroupSide + threadIdx.y, 0};
  finish_bin(shape, place_of(bin), partials, bins);
}

}  // namespace

std::string device_name() {
  cudaDeviceProp properties{};
  check(cudaGetDeviceProperties(&properties, 0), "CUDA is not available; it needs an NVIDIA GPU and driver: ");
  return properties.name;
}

void run_block(const BlockShape& shape, const float* operands, std::size_t operand_count, DeviceBin* bins) {
  DeviceArray<float> input(operand_count);
  const DeviceArray<DeviceBin> partials(shape.partial_rows * shape.partial_columns);
  const DeviceArray<DeviceBin> output(shape.row_bins * shape.column_bins);
  input.upload(operands);
  const dim3 threads(kGroupSide, kGroupSide);
  const dim3 pair_groups(bins_for(shape.columns, kGroupLevel), bins_for(shape.rows, kGroupLevel));
  const dim3 bin_groups(bins_for(shape.column_bins, kGroupLevel - 1), bins_for(shape.row_bins, kGroupLevel - 1));
  compare<<<pair_groups, threads, 0, cudaStreamPerThread>>>(shape, input.data(), partials.data());
  check(cudaGetLastError());
  finish<<<bin_groups, threads, 0, cudaStreamPerThread>>>(shape, partials.data(), output.data());
  check(cudaGetLastError());
  output.download(bins);
}

}  // namespace tessera::kernels::cuda
