// Each thread joins the partial bins of one bin and finishes it.

layout(std430, binding = 2) readonly buffer Partials { vec2 partials[]; };
layout(std430, binding = 3) writeonly buffer Bins { uvec2 bins[]; };

void main() {
  ivec2 bin = ivec2(gl_GlobalInvocationID.xy);
  if (bin.x >= shape.column_bins || bin.y >= shape.row_bins) return;
  ivec2 size = ivec2(shape.column_join, shape.row_join);
  ivec2 end = min((bin + 1) * size, ivec2(shape.partial_columns, shape.partial_rows));
  vec2 total = vec2(0);
  for (int row = bin.y * size.y; row < end.y; ++row) {
    vec2 line = vec2(0);
    for (int column = bin.x * size.x; column < end.x; ++column) {
      line = join(line, partials[row * shape.partial_columns + column]);
    }
    total = join(total, line);
  }
  uint value = total.y > 0.0 ? floatBitsToUint(shape.aggregate == MEAN ? total.x / total.y : total.x) : NAN_BITS;
  bins[bin.y * shape.column_bins + bin.x] = uvec2(value, floatBitsToUint(total.y));
}
