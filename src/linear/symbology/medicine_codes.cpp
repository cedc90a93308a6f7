#include "linear/symbology/medicine_codes.hpp"

#include "linear/symbology/full_ascii.hpp"

namespace guardbar {
namespace {

using Digits = FixedString<10>;

/// A minus and eight digits, or seven before 2013. Returns the check digit, or -1.
int takePzn(Values data, Digits& digits) {
  if ((data.size() != 8 && data.size() != 9) || kBasicLetters[data[0]] != '-') return -1;
  int sum = 0;
  int weight = 10 - static_cast<int>(data.size());  // The last digit before the check weighs 7.
  for (const int value : data.subspan(1)) {
    if (value > 9) return -1;
    digits.push(kBasicLetters[value]);
    if (weight <= 7) sum += value * weight++;
  }
  return sum % 11;
}

/// Nine digits as six places in base 32, printed after an A. Returns the check digit, or -1.
int takeCode32(Values data, Digits& digits) {
  constexpr std::string_view kPlaces = "0123456789BCDFGHJKLMNPQRSTUVWXYZ";
  if (data.size() != 6) return -1;
  int number = 0;
  for (const int value : data) {
    const std::size_t place = kPlaces.find(kBasicLetters[value]);
    if (place == std::string_view::npos) return -1;
    number = 32 * number + static_cast<int>(place);
  }
  digits.push('A');
  digits.resize(10);
  int sum = 0;
  for (int i = 9; i > 0; --i, number /= 10) {
    digits[i] = static_cast<char>('0' + number % 10);
    const int product = i == 9 ? 0 : number % 10 * (i % 2 == 0 ? 2 : 1);
    sum += product / 10 + product % 10;
  }
  return number == 0 ? sum % 10 : -1;
}

}  // namespace

bool interpretMedicineCode(Values data, FormatSet formats, Interpretation& result) {
  for (const Format format : {Format::Pzn, Format::Code32}) {
    if (!formats.has(format)) continue;
    Digits digits;
    const int check = format == Format::Pzn ? takePzn(data, digits) : takeCode32(data, digits);
    if (check < 0 || check != digits.back() - '0') continue;
    result.check(check, check);
    result.content.format = format;
    result.content.text.append(digits.view());
    result.content.symbologyIdentifier.append("]A0");
    return true;
  }
  return false;
}

}  // namespace guardbar
