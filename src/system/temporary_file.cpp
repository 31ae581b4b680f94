#include "system/temporary_file.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <random>
#include <set>
#include <thread>

#include "base/message.h"
#include "system/file.h"

namespace tstr {
namespace {

constexpr std::string_view kTemporaryPrefix = ".tstr-";

/// The files to remove. A signal handler may take the lock, as its holder has signals blocked.
struct Registry {
  std::atomic_flag busy;
  std::set<const char*> paths;
};

Registry& registry() {
  static Registry instance;
  return instance;
}

/// Returns the signals that were blocked before.
sigset_t lock_registry() {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  while (registry().busy.test_and_set(std::memory_order_acquire)) std::this_thread::yield();
  return before;
}

class RegistryLock {
 public:
  RegistryLock() = default;
  RegistryLock(const RegistryLock&) = delete;
  RegistryLock& operator=(const RegistryLock&) = delete;
  ~RegistryLock() {
    registry().busy.clear(std::memory_order_release);
    pthread_sigmask(SIG_SETMASK, &blocked_before_, nullptr);
  }

 private:
  sigset_t blocked_before_ = lock_registry();
};

void remove_all_and_die(int signal_number) {
  remove_temporary_files();
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, signal_number);
  std::signal(signal_number, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &only, nullptr);
  std::raise(signal_number);
  _exit(128 + signal_number);  // The first process of a container is not killed by default.
}

void catch_fatal_signals() {
  registry();
  struct sigaction action {};
  action.sa_handler = remove_all_and_die;
  sigfillset(&action.sa_mask);
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGABRT, SIGPIPE, SIGALRM, SIGTERM, SIGUSR1,
                           SIGUSR2, SIGXCPU, SIGXFSZ, SIGVTALRM, SIGPROF}) {
    struct sigaction before {};
    if (sigaction(number, nullptr, &before) == 0 && before.sa_handler == SIG_DFL)
      sigaction(number, &action, nullptr);
  }
}

}  // namespace

bool is_temporary_name(std::string_view name) {
  return name.starts_with(kTemporaryPrefix) &&
         name.find_first_not_of("0123456789", kTemporaryPrefix.size()) == std::string_view::npos;
}

void remove_temporary_files() {
  lock_registry();
  for (const char* const path : registry().paths) unlink(path);
}

TemporaryFile::TemporaryFile(std::string target,
                             const std::function<void(const std::string& path)>& create)
    : target_(std::move(target)) {
  static std::once_flag caught;
  std::call_once(caught, catch_fatal_signals);
  thread_local std::mt19937_64 random((uint64_t{std::random_device()()} << 32) +
                                      static_cast<uint64_t>(getpid()));
  path_ = cat(target_.substr(0, target_.rfind('/') + 1), kTemporaryPrefix, random());
  const RegistryLock lock;
  const auto entry = registry().paths.insert(path_.c_str()).first;
  try {
    create(path_);
  } catch (...) {
    registry().paths.erase(entry);
    throw;
  }
}

TemporaryFile::~TemporaryFile() {
  if (exists_) unlink(path_.c_str());
  const RegistryLock lock;
  registry().paths.erase(path_.c_str());
}

void TemporaryFile::replace_target() {
  if (std::rename(path_.c_str(), target_.c_str()) != 0)
    throw SystemError(cat("cannot replace ", printable(target_)), errno);
  exists_ = false;
}

void TemporaryFile::keep() {
  const RegistryLock lock;
  registry().paths.erase(path_.c_str());
  exists_ = false;
}

}  // namespace tstr
