#pragma once

// Include this before Highway. Register tiles are arrays of vectors, which SVE and RVV do not allow.
// SSSE3 would only add build time.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
