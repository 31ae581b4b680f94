// The built-in functions that convert between dates and times in seconds.
#include <cstdlib>
#include <ctime>

#include "awk/builtins/builtins.h"

namespace tstr::awk {

void Builtins::strftime(Arguments arguments, Value& result) {
  const Value* const setting = context_.registers[kProcinfo].to_array().find(Key("strftime"));
  // The space tells an empty result apart from one that did not fit.
  const std::string format = cat(' ', arguments.size() > 0 ? std::string(text(arguments, 0))
                                      : setting != nullptr ? context_.text_of(*setting)
                                                           : std::string(kDefaultTimeFormat));
  const std::time_t time =
      arguments.size() > 1 ? clamped_integer(arguments[1].to_number()) : std::time(nullptr);
  const bool is_utc = arguments.size() > 2 && arguments[2].is_true();
  context_.export_variable("TZ");
  tzset();
  std::tm parts{};
  if ((is_utc ? gmtime_r(&time, &parts) : localtime_r(&time, &parts)) == nullptr)
    return result.set_text("");
  size_t size = 0;
  for (size_t room = 256; size == 0; room *= 4) {
    if (room > kLongestText) fail_text_too_long();
    out_.clear();
    size = std::strftime(out_.extend(room), room, format.c_str(), &parts);
  }
  result.set_text(out_.view().substr(1, size - 1));
}

double Builtins::mktime(Arguments arguments) {
  // The year, month, day, hour, minute and second, and whether daylight saving time is in effect.
  std::array<int, 7> numbers{0, 0, 0, 0, 0, 0, -1};
  const std::string date(text(arguments, 0));
  const char* rest = date.c_str();
  for (size_t i = 0; i < numbers.size(); ++i) {
    char* end = nullptr;
    const long number = std::strtol(rest, &end, 10);
    if (end == rest && i + 1 == numbers.size()) break;
    if (end == rest || number < INT32_MIN + 1900 || number > INT32_MAX) return -1;
    numbers[i] = static_cast<int>(number);
    rest = end;
  }
  std::tm parts{.tm_sec = numbers[5],
                .tm_min = numbers[4],
                .tm_hour = numbers[3],
                .tm_mday = numbers[2],
                .tm_mon = numbers[1] - 1,
                .tm_year = numbers[0] - 1900,
                .tm_isdst = numbers[6]};
  context_.export_variable("TZ");
  const bool is_utc = arguments.size() > 1 && arguments[1].is_true();
  return static_cast<double>(is_utc ? timegm(&parts) : std::mktime(&parts));
}

}  // namespace tstr::awk
