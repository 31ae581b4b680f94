// Blocks signals in a thread while it does something that must not be interrupted.
#pragma once

#include <pthread.h>

#include <csignal>

namespace tstr {

/// Blocks all signals, and returns the previous signal mask.
inline sigset_t block_signals() {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  return before;
}

/// Delays all signals, or the given ones, for as long as it exists.
class SignalsHeld {
 public:
  SignalsHeld() : before_(block_signals()) {}
  explicit SignalsHeld(const sigset_t& signals) { pthread_sigmask(SIG_BLOCK, &signals, &before_); }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace tstr
