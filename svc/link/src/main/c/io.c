#include "io.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { SMALL_MESSAGE = 4096 };

uint64_t get_number(const unsigned char *at, int size, bool big) {
    uint64_t value = 0;
    for (int i = 0; i < size; i++) {
        value = value << 8 | at[big ? i : size - 1 - i];
    }
    return value;
}

void put_number(unsigned char *at, int size, bool big, uint64_t value) {
    for (int i = 0; i < size; i++, value >>= 8) {
        at[big ? size - 1 - i : i] = (unsigned char)value;
    }
}

int channel_of_this_process(void) {
    const char *value = getenv(CHANNEL_VARIABLE);
    int channel, process;
    return value != NULL && sscanf(value, "%d %d", &channel, &process) == 2 && process == getpid() ? channel : -1;
}

bool send_all(int socket, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = send(socket, (const char *)bytes + done, length - done, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool receive_all(int socket, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        ssize_t count = recv(socket, (char *)bytes + done, length - done, 0);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool send_message(int socket, char type, const void *body, size_t length) {
    /* One write for all but large messages, so that the other side wakes only once. */
    unsigned char start[MESSAGE_HEADER + SMALL_MESSAGE] = {(unsigned char)type};
    size_t first = length < SMALL_MESSAGE ? length : SMALL_MESSAGE;
    put_number(start + 1, 4, true, length);
    memcpy(start + MESSAGE_HEADER, body, first);
    return send_all(socket, start, MESSAGE_HEADER + first) &&
           send_all(socket, (const char *)body + first, length - first);
}

unsigned char *receive_message(int socket, char *type, size_t *length) {
    unsigned char header[MESSAGE_HEADER];
    if (!receive_all(socket, header, sizeof header)) {
        return NULL;
    }
    *type = (char)header[0];
    *length = get_number(header + 1, 4, true);
    unsigned char *body = *length > MAX_MESSAGE ? NULL : malloc(*length + 1);
    if (body != NULL && !receive_all(socket, body, *length)) {
        free(body);
        return NULL;
    }
    return body;
}
