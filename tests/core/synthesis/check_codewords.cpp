#include "synthesis/check_codewords.hpp"

namespace synthesis {
namespace {

struct Arithmetic {
  guardbar::Field field;

  [[nodiscard]] bool isPrime() const { return field.size == field.modulus; }
  [[nodiscard]] int minus(int a, int b) const {
    return isPrime() ? (a - b + field.size) % field.size : a ^ b;
  }
  [[nodiscard]] int times(int a, int b) const {
    if (isPrime()) return a * b % field.size;
    int product = 0;
    for (; b > 0; b /= 2) {
      if (b % 2 == 1) product ^= a;
      a *= 2;
      if (a >= field.size) a ^= field.modulus;
    }
    return product;
  }
};

}  // namespace

void appendCheckCodewords(const guardbar::BlockCode& code, std::vector<int>& codewords) {
  const Arithmetic in{code.field};
  const int generator = in.isPrime() ? 3 : 2;
  std::vector<int> divisor{1};
  int root = code.firstRoot == 0 ? 1 : generator;
  for (int degree = 1; degree <= code.checkCount; ++degree, root = in.times(root, generator)) {
    divisor.push_back(0);
    for (int i = degree; i > 0; --i) divisor[i] = in.minus(divisor[i], in.times(divisor[i - 1], root));
  }

  const std::size_t dataCount = codewords.size();
  std::vector<int> rest = codewords;
  rest.resize(dataCount + code.checkCount);
  for (std::size_t i = 0; i < dataCount; ++i) {
    for (int j = 1; j <= code.checkCount; ++j)
      rest[i + j] = in.minus(rest[i + j], in.times(rest[i], divisor[j]));
  }
  for (std::size_t i = dataCount; i < rest.size(); ++i) codewords.push_back(in.minus(0, rest[i]));
}

}  // namespace synthesis
