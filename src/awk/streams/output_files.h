// The files that a program prints to. There can be more of them than the system allows to be open,
// so some are closed behind the program's back, and opened again when they have text to write.
#pragma once

#include <list>
#include <optional>

#include "system/file.h"

namespace tstr::awk {

class OutputFiles {
 public:
  /// Its methods throw SystemError.
  class Handle {
   public:
    Handle(OutputFiles& files, std::string path, bool appends);
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() { leave_queue(); }

    bool is_terminal() const;
    void write(std::string_view bytes);
    void close();

   private:
    void open(int flags);
    void leave_queue();

    OutputFiles& files_;
    std::string path_;
    File file_;
    std::optional<std::list<Handle*>::iterator> place_;  // Its place in the queue, if it is there.
  };

 private:
  bool is_full();

  std::list<Handle*> queue_;  // The regular files that are open, in the order of their opening.
  size_t most_open_ = 0;      // 0 until it is needed.
};

}  // namespace tstr::awk
