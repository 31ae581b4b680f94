#include "system/temporary_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <mutex>
#include <random>
#include <set>
#include <thread>

#include "system/file.h"
#include "system/signals.h"
#include "util/message.h"

namespace tstr {
namespace {

constexpr std::string_view kTemporaryPrefix = ".tstr-";

/// The files to remove. A signal handler may take the lock, as its holder has signals blocked.
struct Registry {
  std::atomic_flag busy;
  std::atomic<size_t> being_made = 0;  // By threads that have signals blocked, but not the lock.
  std::set<const char*> paths;
};

Registry& registry() {
  static Registry instance;
  return instance;
}

void lock_registry() {
  while (registry().busy.test_and_set(std::memory_order_acquire)) std::this_thread::yield();
}

void change_registry(const std::function<void(Registry&)>& change) {
  const SignalsHeld held;
  lock_registry();
  const auto unlock = [](Registry* locked) { locked->busy.clear(std::memory_order_release); };
  const std::unique_ptr<Registry, decltype(unlock)> locked(&registry());
  change(*locked);
}

void forget(const std::string& path) {
  change_registry([&](Registry& files) { files.paths.erase(path.c_str()); });
}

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

std::string temporary_directory() {
  const char* const path = std::getenv("TMPDIR");
  return cat(path == nullptr || *path == '\0' ? "/tmp" : path, '/');
}

bool is_temporary_name(std::string_view name) {
  return name.starts_with(kTemporaryPrefix) &&
         name.find_first_not_of("0123456789", kTemporaryPrefix.size()) == std::string_view::npos;
}

void remove_temporary_files() {
  block_signals();
  lock_registry();
  while (registry().being_made > 0) std::this_thread::yield();
  for (const char* const path : registry().paths) unlink(path);
}

File create_unnamed_file() {
  File file;
  const TemporaryFile name(temporary_directory(), [&](const std::string& path) {
    file = File::open(path, O_RDWR | O_CREAT | O_EXCL | O_APPEND, 0600);
  });
  return file;
}

TemporaryFile::TemporaryFile(std::string target,
                             const std::function<void(const std::string& path)>& create)
    : target_(std::move(target)) {
  static std::once_flag caught;
  std::call_once(caught, catch_fatal_signals);
  thread_local std::mt19937_64 random((uint64_t{std::random_device()()} << 32) +
                                      static_cast<uint64_t>(getpid()));
  path_ = cat(target_.substr(0, target_.rfind('/') + 1), kTemporaryPrefix, random());
  const SignalsHeld held;
  change_registry([&](Registry& files) {
    files.paths.insert(path_.c_str());
    ++files.being_made;
  });
  try {
    create(path_);
    --registry().being_made;
  } catch (...) {
    --registry().being_made;
    forget(path_);
    throw;
  }
}

TemporaryFile::~TemporaryFile() {
  if (exists_) unlink(path_.c_str());
  forget(path_);
}

void TemporaryFile::replace_target() {
  if (std::rename(path_.c_str(), target_.c_str()) != 0)
    throw SystemError(cat("cannot replace ", printable(target_)), errno);
  exists_ = false;
}

void TemporaryFile::keep() {
  forget(path_);
  exists_ = false;
}

}  // namespace tstr
