// Splits text into extended grapheme clusters, which are what a reader sees as single characters.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace tstr {

/// Sets `starts` to the offset of each cluster, followed by the size of `text`.
void find_graphemes(std::string_view text, std::vector<size_t>& starts);

}  // namespace tstr
