// Sets `starts` to the offset of each extended grapheme cluster, what a reader sees as one
// character, and then the size of `text`.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace tstr {

void find_graphemes(std::string_view text, std::vector<size_t>& starts);

}  // namespace tstr
