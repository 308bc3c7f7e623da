/* Preloaded into a process, this notes the path of everything that it syncs in the file that SYNCS names. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

static int noted(long call, int descriptor) {
    char link[64], path[4097];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    ssize_t length = readlink(link, path, sizeof path - 1);
    int notes = open(getenv("SYNCS"), O_WRONLY | O_APPEND | O_CREAT, 0600);
    if (length < 0 || notes < 0)
        abort();
    path[length] = '\n';
    if (write(notes, path, length + 1) < 0)
        abort();
    close(notes);
    return (int)syscall(call, descriptor);
}

int fsync(int descriptor) {
    return noted(SYS_fsync, descriptor);
}

int fdatasync(int descriptor) {
    return noted(SYS_fdatasync, descriptor);
}
