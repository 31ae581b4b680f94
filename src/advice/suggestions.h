// The words that `tstr` adds to a message from the layers below: the switch or command that helps.
#pragma once

#include "util/message.h"

namespace tstr::advice {

/// For Message::text_with(). The result starts with the punctuation that joins it to the message.
std::string suggestion_for(Problem problem, std::span<const std::string> facts);

}  // namespace tstr::advice
