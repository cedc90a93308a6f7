#include "correction/galois_field.hpp"

#include <algorithm>

namespace guardbar {

void GaloisField::use(const Field& field) {
  if (field == field_) return;
  field_ = field;
  int element = 1;
  for (int exponent = 0; exponent < order(); ++exponent) {
    powers_[exponent] = powers_[exponent + order()] = element;
    logs_[element] = exponent;
    if (isPrime()) {
      element = 3 * element % field.size;
    } else {
      element = 2 * element < field.size ? 2 * element : (2 * element) ^ field.modulus;
    }
  }
  logs_[0] = 2 * order();
  std::fill_n(&powers_[2 * order()], 2 * order() + 1, 0);
}

}  // namespace guardbar
