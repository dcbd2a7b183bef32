#pragma once

#include <optional>
#include <string_view>

// The ways that people and spreadsheets spell values.

namespace tessera {

/// A number as programs write it, such as -1.5e3 or inf.
std::optional<double> plain_number(std::string_view text);
/// Also takes thousands separators, currency and percent signs, and (12) for -12. 12% is 12.
std::optional<double> written_number(std::string_view text, char decimal_mark);
/// Digits that a number would not preserve: a leading zero, or more than a double holds.
bool is_numeric_code(std::string_view text);

/// 1 or 0.
std::optional<double> written_boolean(std::string_view text);
/// Seconds since 1970. `day_first` settles only dates such as 01/02/2024.
std::optional<double> written_date(std::string_view text, bool day_first);

/// Spellings that mean "no value" among numbers, booleans and dates.
bool is_missing_word(std::string_view text);
/// The few of those that are hardly ever meant as text. "NA" is left to the caller.
bool is_missing_in_text(std::string_view text);

/// Whether a spreadsheet would run this text, after any apostrophes at its start, as a formula.
bool looks_like_formula(std::string_view text);

}  // namespace tessera
