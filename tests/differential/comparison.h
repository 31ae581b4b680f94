// Questions, each put to tclsh and to tstr.
#pragma once

#include <gtest/gtest.h>

#include <iostream>

#include "support/chains.h"
#include "support/tclsh.h"

namespace tstr::testing {

class TclComparison {
 public:
  void add(Words tcl, const Words& ours, const std::string& subject) {
    questions_.push_back(std::move(tcl));
    ours_.push_back(result_for(ours, subject));
  }

  void expect_agreement(const std::string& procedures = "") const {
    const std::vector<std::string> theirs = ask_tclsh(questions_, procedures);
    size_t disagreements = 0;
    size_t answered = 0;
    for (size_t i = 0; i < theirs.size(); ++i) {
      if (theirs[i] == kNoAnswer) {
        std::cout << "tclsh gives no answer to " << show(questions_[i]) << '\n';
        continue;
      }
      answered += theirs[i] != "ERROR" && !theirs[i].empty() ? 1U : 0U;
      if (theirs[i] == ours_[i] || ++disagreements > 20) continue;
      ADD_FAILURE() << show(questions_[i]) << "\n  tclsh " << quote(theirs[i]) << "\n  tstr  "
                    << quote(ours_[i]);
    }
    EXPECT_EQ(disagreements, 0U);
    EXPECT_GT(answered, theirs.size() / 5)
        << "the generator makes too few cases that mean anything";
  }

 private:
  std::vector<Words> questions_;
  std::vector<std::string> ours_;
};

}  // namespace tstr::testing
