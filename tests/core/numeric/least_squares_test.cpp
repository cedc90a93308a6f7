#include "numeric/least_squares.hpp"

#include <catch2/catch.hpp>
#include <limits>
#include <numeric>

#include "synthesis/random.hpp"

using guardbar::LeastSquares;
using Vector = LeastSquares::Vector;

namespace {

Vector randomVector(int size, synthesis::Random& random) {
  Vector vector{};
  for (int i = 0; i < size; ++i) vector[i] = random.normal();
  return vector;
}

float dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0F);
}

}  // namespace

TEST_CASE("the solver finds the unknowns, and the fall in the error, at every size", "[numeric]") {
  synthesis::Random random(1);
  LeastSquares equations;
  // From large to small, so that what one system leaves behind would spoil the next.
  for (int unknowns = LeastSquares::kMaxUnknowns; unknowns > 0; --unknowns) {
    CAPTURE(unknowns);
    const Vector truth = randomVector(unknowns, random);
    equations.reset(unknowns);
    Vector vector{};
    float squaredError = 0;
    for (int observation = 0; observation < 3 * unknowns; ++observation) {
      const Vector row = randomVector(unknowns, random);
      const float weight = random.real(0.5F, 2);
      const float residual = dot(row, truth);
      equations.addRow(row.data(), weight);
      for (int i = 0; i < unknowns; ++i) vector[i] += weight * residual * row[i];
      squaredError += weight * residual * residual;
    }
    REQUIRE(equations.factor());
    equations.whiten(vector.data());
    CHECK(dot(vector, vector) == Approx(squaredError).epsilon(1e-4));
    equations.finish(vector.data());
    for (int i = 0; i < LeastSquares::kMaxUnknowns; ++i) CHECK(vector[i] == Approx(truth[i]).margin(1e-4));
  }
}

TEST_CASE("the solver reports data that do not determine the unknowns, whatever their units", "[numeric]") {
  const float unit = GENERATE(1e-6F, 1.0F, 1e6F);
  const auto factors = [unit](auto thirdColumn) {
    synthesis::Random random(2);
    LeastSquares equations;
    equations.reset(3);
    for (int observation = 0; observation < 20; ++observation) {
      Vector row = randomVector(3, random);
      row[2] = unit * thirdColumn(row);
      equations.addRow(row.data());
    }
    return equations.factor();
  };
  CHECK(factors([](const Vector& row) { return row[2]; }));
  CHECK_FALSE(factors([](const Vector& row) { return row[0] - 2 * row[1]; }));
  CHECK_FALSE(factors([](const Vector&) { return 0.0F; }));
  CHECK_FALSE(factors([](const Vector&) { return std::numeric_limits<float>::quiet_NaN(); }));
  CHECK_FALSE(factors([](const Vector&) { return std::numeric_limits<float>::infinity(); }));
}
