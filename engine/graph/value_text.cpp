#include "tessera/graph/value_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <clocale>
#include <cwctype>

#include "tessera/graph/errors.hpp"

namespace tessera {
namespace {

constexpr double kSecondsPerDay = 86400;

bool is_digit(char character) { return character >= '0' && character <= '9'; }

char lower(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a') : character;
}

std::string date_text(double seconds) {
  constexpr double kYear9999 = 2.5e11;
  if (!(std::abs(seconds) < kYear9999)) return fmt::format("{}", seconds);
  const double day = std::floor(seconds / kSecondsPerDay);
  const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{static_cast<int>(day)}}};
  std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                 static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  const auto microseconds = std::llround((seconds - day * kSecondsPerDay) * 1e6);
  if (microseconds == 0) return text;
  const auto whole = microseconds / 1'000'000;
  text += fmt::format("T{:02}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
  if (microseconds % 1'000'000 != 0) {
    text += fmt::format(".{:06}", microseconds % 1'000'000);
    text.erase(text.find_last_not_of('0') + 1);
  }
  return text;
}

bool take(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool take_digits(std::string_view& text, std::size_t count, int& number) {
  if (text.size() < count || !std::all_of(text.begin(), text.begin() + count, is_digit)) return false;
  number = 0;
  for (const char digit : text.substr(0, count)) number = 10 * number + (digit - '0');
  text.remove_prefix(count);
  return true;
}

std::string_view take_while(std::string_view& text, std::string_view characters) {
  const std::string_view run = text.substr(0, text.find_first_not_of(characters));
  text.remove_prefix(run.size());
  return run;
}

/// HH:MM[:SS[.fff]][zone], as seconds after midnight UTC.
std::optional<double> parse_time_of_day(std::string_view text) {
  int hour = 0;
  int minute = 0;
  if (!take_digits(text, 2, hour) || !take(text, ":") || !take_digits(text, 2, minute)) return std::nullopt;
  const auto second = take(text, ":") ? parse_number(take_while(text, "0123456789.")) : 0.0;
  if (!second || hour > 23 || minute > 59 || *second >= 61) return std::nullopt;
  const double local = hour * 3600 + minute * 60 + *second;
  take(text, " ");
  if (text.empty() || text == "Z" || text == "UTC") return local;
  const bool east = take(text, "+");
  if ((!east && !take(text, "-")) || !take_digits(text, 2, hour)) return std::nullopt;
  minute = 0;
  take(text, ":");
  take_digits(text, 2, minute);
  if (!text.empty()) return std::nullopt;
  return local - (east ? 1 : -1) * (hour * 3600 + minute * 60);
}

}  // namespace

std::string exact_text(const Value& value, ColumnType type) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  const auto* number = std::get_if<double>(&value);
  if (number == nullptr || std::isnan(*number)) return {};
  if (type == ColumnType::Boolean) return *number != 0 ? "true" : "false";
  if (type == ColumnType::Date) return date_text(*number);
  return fmt::format("{}", *number);
}

std::string with_thousands(std::size_t count) {
  std::string text = std::to_string(count);
  for (std::size_t at = text.size(); at > 3;) text.insert(at -= 3, 1, ',');
  return text;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  if (plural.empty()) return fmt::format("{} {}s", with_thousands(count), singular);
  return fmt::format("{} {}", with_thousands(count), plural);
}

std::string rounded_text(double number) {
  if (std::isnan(number)) return "missing";
  if (number < 0) return "−" + rounded_text(-number);
  if (number == 0) return "0";
  if (number < 999.5 || number >= 999.5e9) return fmt::format("{:.3g}", number);
  if (number < 9999.5) return std::to_string(std::lround(number));  // Often a year.
  if (number < 999.5e3) return fmt::format("{:.3g}k", number / 1e3);
  if (number < 999.5e6) return fmt::format("{:.3g}M", number / 1e6);
  return fmt::format("{:.3g}B", number / 1e9);
}

std::string unabridged_text(double number) {
  if (!(std::abs(number) >= 999.5 && std::abs(number) < 1e12)) return rounded_text(number);
  return (number < 0 ? "−" : "") + with_thousands(std::llround(std::abs(number)));
}

std::string rounded_text(const Value& value, ColumnType type) {
  const auto* number = std::get_if<double>(&value);
  if (std::holds_alternative<std::monostate>(value) || (number && std::isnan(*number))) return "missing";
  return number && type == ColumnType::Number ? rounded_text(*number) : exact_text(value, type);
}

std::optional<double> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(number)) return std::nullopt;
  return number;
}

std::optional<double> parse_typed_number(std::string_view text) {
  std::string plain = take(text, "−") || take(text, "-") ? "-" : "";
  for (const char* currency : {"$", "€", "£", "¥"}) take(text, currency);
  if (text.ends_with('%')) text.remove_suffix(1);
  const std::string_view lead = take_while(text, "0123456789");
  plain += lead;
  const bool may_group = !lead.empty() && lead.size() <= 3 && lead[0] != '0';
  while (may_group && take(text, ",")) {
    const std::string_view group = take_while(text, "0123456789");
    if (group.size() != 3) return std::nullopt;
    plain += group;
  }
  return parse_number(plain.append(text));
}

std::optional<double> parse_iso_date(std::string_view text) {
  int year = 0;
  int month = 0;
  int day = 0;
  if (!take_digits(text, 4, year) || !take(text, "-") || !take_digits(text, 2, month) || !take(text, "-") ||
      !take_digits(text, 2, day)) {
    return std::nullopt;
  }
  const auto date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  const double midnight =
      static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * kSecondsPerDay;
  if (text.empty()) return midnight;
  if (!take(text, "T") && !take(text, " ")) return std::nullopt;
  const auto time = parse_time_of_day(text);
  return time ? std::optional(midnight + *time) : std::nullopt;
}

Value parse_value(std::string_view text, ColumnType type) {
  text = trimmed(text);
  if (text.empty()) return {};
  switch (type) {
    case ColumnType::Number:
      if (const auto number = parse_typed_number(text); number && std::isfinite(*number)) return *number;
      throw InputError(fmt::format("'{}' is not a number", text));
    case ColumnType::Boolean: {
      const std::string word = lowercase(text);
      if (word == "true" || word == "yes" || word == "1") return 1.0;
      if (word == "false" || word == "no" || word == "0") return 0.0;
      throw InputError(fmt::format("'{}' is neither true nor false", text));
    }
    case ColumnType::Date:
      if (const auto date = parse_iso_date(text)) return *date;
      throw InputError(fmt::format("'{}' is not a date such as 2024-12-31", text));
    default:
      return std::string(text);
  }
}

Column retyped(const Column& column, ColumnType type) {
  Column result(column.name(), type, column.size());
  result.set_role(column.role());
  const bool flags_to_numbers = column.type() == ColumnType::Boolean && type == ColumnType::Number;
  for (std::size_t row = 0; row < column.size(); ++row) {
    if (column.is_missing(row)) continue;
    result.set(row, flags_to_numbers ? column.value(row) : parse_value(exact_text(column, row), type));
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  take_while(text, kSpace);
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), lower);
  return result;
}

std::string case_folded(std::string_view text) {
  static const locale_t unicode = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string result = lowercase(text);
  // The letters that have case take two bytes, in Latin, Greek, Cyrillic and Armenian alike.
  for (std::size_t at = 0; unicode != nullptr && at + 1 < result.size(); ++at) {
    if ((result[at] & 0xE0) != 0xC0 || (result[at + 1] & 0xC0) != 0x80) continue;
    const wint_t letter = ::towlower_l((result[at] & 0x1F) << 6 | (result[at + 1] & 0x3F), unicode);
    if (letter < 0x80 || letter >= 0x800) continue;
    result[at] = static_cast<char>(0xC0 | letter >> 6);
    result[at + 1] = static_cast<char>(0x80 | (letter & 0x3F));
  }
  return result;
}

bool natural_less(std::string_view left, std::string_view right) {
  while (!left.empty() && !right.empty()) {
    if (is_digit(left[0]) && is_digit(right[0])) {
      take_while(left, "0");
      take_while(right, "0");
      const std::string_view left_digits = take_while(left, "0123456789");
      const std::string_view right_digits = take_while(right, "0123456789");
      if (left_digits.size() != right_digits.size()) return left_digits.size() < right_digits.size();
      if (left_digits != right_digits) return left_digits < right_digits;
      continue;
    }
    const auto left_letter = static_cast<unsigned char>(lower(left[0]));
    const auto right_letter = static_cast<unsigned char>(lower(right[0]));
    if (left_letter != right_letter) return left_letter < right_letter;
    left.remove_prefix(1);
    right.remove_prefix(1);
  }
  return left.size() < right.size();
}

}  // namespace tessera
