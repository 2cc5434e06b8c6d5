// Runs each sequence on all its inputs, in a process of its own, and prints one line for it: "clean" or "caught".
// SEQUENCES comes from "sequences.h".
#include "sequences.h"

#include <cstdio>
#include <sys/wait.h>
#include <unistd.h>

namespace {
volatile int observed;
}

void observe(int value) { observed = value; }

// Writing a report takes far longer than the sequence.
extern "C" void __asan_on_error() { _exit(1); }

int main() {
    for (auto sequence : {SEQUENCES}) {
        const pid_t child = fork();
        if (child == 0) {
            sequence();
            _exit(0);
        }
        int status = 0;
        if (child < 0 || waitpid(child, &status, 0) != child)
            return 1;
        dprintf(STDOUT_FILENO, status == 0 ? "clean\n" : "caught\n");
    }
}
