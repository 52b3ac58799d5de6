// For LD_PRELOAD: the disk is full once a file below the current folder would pass 2 KiB.
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

ssize_t write(int file, const void *bytes, size_t count)
{
    char link[64], path[PATH_MAX] = "", folder[PATH_MAX];
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (readlink(link, path, sizeof path - 1) > 0 && getcwd(folder, sizeof folder) &&
        !strncmp(path, folder, strlen(folder))) {
        off_t room = 2048 - lseek(file, 0, SEEK_CUR);
        if (room <= 0) return errno = ENOSPC, -1;
        if (count > (size_t)room) count = room;
    }
    return syscall(SYS_write, file, bytes, count);
}
