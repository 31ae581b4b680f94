// The lower layers do not know tstr's switches, so their messages only identify a Problem. This
// file supplies the rest of each message: the switch or command that would solve it.
#pragma once

#include "util/message.h"

namespace tstr::advice {

/// For Message::text_with(). The result includes any punctuation that joins it to the message.
std::string suggestion_for(Problem problem, std::span<const std::string> facts);

}  // namespace tstr::advice
