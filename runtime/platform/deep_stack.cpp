// A recursive program may need far more stack than a process starts with, so it runs on a thread.
#include "runtime/platform/machine.h"
#include "runtime/platform/process.h"
#include "runtime/platform/stack.h"

#include <algorithm>
#include <pthread.h>

namespace ltn::rt {

int runOnDeepStack(const std::function<int()> &body) {
  struct Job {
    const std::function<int()> &body;
    size_t stackBytes;
    int status = 0;
  };
  const auto work = [](void *given) -> void * {
    Job &job = *static_cast<Job *>(given);
    noteStackSize(job.stackBytes);
    job.status = job.body();
    return nullptr;
  };
  // Only what a program touches of it costs memory. Less than this is no gain over the usual one.
  constexpr int64_t least = int64_t{16} << 20;
  for (int64_t bytes = std::min(usableMemory() / 8, int64_t{2} << 30); bytes >= least; bytes /= 2) {
    Job job{.body = body, .stackBytes = static_cast<size_t>(bytes)};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, job.stackBytes);
    pthread_t thread;
    const bool hasStarted = pthread_create(&thread, &attributes, work, &job) == 0;
    pthread_attr_destroy(&attributes);
    if (hasStarted && pthread_join(thread, nullptr) == 0)
      return job.status;
  }
  return body();
}

} // namespace ltn::rt
