// Blocks signals in a thread while it does something that must not be interrupted.
#pragma once

#include <pthread.h>

#include <csignal>

namespace tstr {

/// Returns those that were blocked before.
inline sigset_t block_signals() {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  return before;
}

/// While it lasts, a signal waits.
class SignalsHeld {
 public:
  SignalsHeld() = default;
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_ = block_signals();
};

}  // namespace tstr
