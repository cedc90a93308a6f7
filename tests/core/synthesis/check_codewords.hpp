#pragma once

#include <vector>

#include "correction/reed_solomon.hpp"

namespace synthesis {

/// A Reed-Solomon encoder by long division, with arithmetic that shares nothing with the decoder's.
void appendCheckCodewords(const guardbar::BlockCode& code, std::vector<int>& codewords);

}  // namespace synthesis
