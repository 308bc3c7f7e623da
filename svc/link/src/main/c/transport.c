/* The ways to a database: the control channel of a system directory, or ADATCP. Both carry the same data frames. */
#include <errno.h>
#include <limits.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "link.h"

enum { CONNECT_SECONDS = 5, CONNECT_REQUEST = 1, CONNECT_REPLY = 2, CONNECT_FRAME = 112, MAX_ADDRESS = 300 };

static const char SCHEME[] = "adatcp://";

static void limit_waits(int socket, int seconds) {
    struct timeval limit = {.tv_sec = seconds};
    setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof limit);
    setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof limit);
}

static int connected(const struct sockaddr *address, socklen_t length) {
    int opened = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (opened >= 0) {
        limit_waits(opened, CONNECT_SECONDS);
        if (connect(opened, address, length) != 0) {
            close(opened);
            return -1;
        }
    }
    return opened;
}

static bool open_channel(struct connection *connection, const char *system, const ADAID_T *user) {
    char path[PATH_MAX], real[PATH_MAX];
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    snprintf(path, sizeof path, "%s/run/control.sock", system);
    /* Where the path would be too long for a socket, this is a link to a shorter one. */
    if (realpath(path, real) == NULL || strlen(real) >= sizeof address.sun_path) {
        static _Atomic bool said;
        if (errno == EACCES) {
            warn_once(&said, "only the owner of %s can call it through ROLLCALL_SYSTEM; ROLLCALL_ADATCP serves others",
                      system);
        }
        return false;
    }
    strcpy(address.sun_path, real);
    connection->socket = connected((struct sockaddr *)&address, sizeof address);

    char type = 0;
    size_t length;
    if (connection->socket >= 0 && send_message(connection->socket, 'O', "link", 4)) {
        unsigned char *reply = receive_message(connection->socket, &type, &length);
        type = reply == NULL ? 0 : type;
        free(reply);
    }
    return type == 'A' &&
           send_message(connection->socket, 'U', AT((const char *)user, ADAID_T, s_node), 2 * NAME_LENGTH);
}

static unsigned char *exchange_frames(int socket, const unsigned char *request, size_t *length) {
    unsigned char header[FRAME_HEADER];
    if (!send_all(socket, request, *length) || !receive_all(socket, header, sizeof header)) {
        return NULL;
    }
    *length = get_number(header + 8, 4, true);
    bool plausible = memcmp(header, "ADATCP", 6) == 0 && *length >= sizeof header && *length <= MAX_MESSAGE;
    unsigned char *reply = plausible ? malloc(*length) : NULL;
    if (reply != NULL && !receive_all(socket, reply + sizeof header, *length - sizeof header)) {
        free(reply);
        return NULL;
    }
    return reply == NULL ? NULL : memcpy(reply, header, sizeof header);
}

static bool announce(struct connection *connection, const ADAID_T *user, bool big) {
    unsigned char frame[CONNECT_FRAME] = {0};
    size_t length = sizeof frame;
    frame_header(frame, length, CONNECT_REQUEST, connection->id);
    memcpy(frame + 72, user->s_user, NAME_LENGTH);
    memcpy(frame + 80, user->s_node, NAME_LENGTH);
    put_number(frame + 88, 4, true, user->s_pid);
    put_number(frame + 96, 8, true, user->s_timestamp);
    /* Byte order, ASCII, IEEE. */
    memcpy(frame + 104, big ? "\1\1\1" : "\2\1\1", 3);
    unsigned char *reply = exchange_frames(connection->socket, frame, &length);
    bool accepted = reply != NULL && get_number(reply + 12, 4, true) == CONNECT_REPLY;
    if (accepted) {
        memcpy(connection->id, reply + 16, CONNECTION_ID);
        connection->big = big;
    }
    free(reply);
    return accepted;
}

static bool open_tcp(struct connection *connection, char *address, const ADAID_T *user, bool big) {
    static _Atomic bool said;
    char *host = address + (strncmp(address, SCHEME, strlen(SCHEME)) == 0 ? strlen(SCHEME) : 0);
    char *colon = strrchr(host, ':');
    if (colon == NULL || strchr(host, '/') != NULL) {
        warn_once(&said, "ROLLCALL_ADATCP has the form [dbid=]host:port[,...]");
        return false;
    }
    *colon = 0;
    if (*host == '[') {
        host++;
        host[strcspn(host, "]")] = 0;
    }
    struct addrinfo *found = NULL;
    if (getaddrinfo(host, colon + 1, &(struct addrinfo){.ai_socktype = SOCK_STREAM}, &found) != 0) {
        return false;
    }
    for (struct addrinfo *next = found; next != NULL && connection->socket < 0; next = next->ai_next) {
        connection->socket = connected(next->ai_addr, next->ai_addrlen);
    }
    freeaddrinfo(found);
    if (connection->socket < 0) {
        return false;
    }
    setsockopt(connection->socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(connection->socket, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
    return announce(connection, user, big);
}

/* Finds the item of ROLLCALL_ADATCP for a database. One without an id is for the default database. */
static bool find_address(uint32_t database, char *address) {
    for (const char *item = setting(ADATCP); item != NULL && *item != 0; item += strspn(item, ", ")) {
        size_t length = strcspn(item, ", "), digits = strspn(item, "0123456789");
        size_t skipped = digits > 0 && item[digits] == '=' ? digits + 1 : 0;
        if ((skipped > 0 ? strtoul(item, NULL, 10) : (unsigned long)setting_number(DBID, 1)) == database) {
            snprintf(address, MAX_ADDRESS, "%.*s", (int)(length - skipped), item + skipped);
            return true;
        }
        item += length;
    }
    return false;
}

bool transport_open(struct connection *connection, uint32_t database, const ADAID_T *user, bool big) {
    static _Atomic bool said;
    char address[MAX_ADDRESS];
    const char *system = setting(SYSTEM);
    *connection = (struct connection){.socket = -1, .tcp = find_address(database, address), .timeout = CONNECT_SECONDS};
    if (system == NULL && setting(ADATCP) == NULL) {
        warn_once(&said, "set ROLLCALL_SYSTEM to the directory of a running system");
    }
    if (connection->tcp ? open_tcp(connection, address, user, big)
                        : system != NULL && open_channel(connection, system, user)) {
        return true;
    }
    transport_close(connection);
    return false;
}

/* Nothing is sent unasked, so anything to read is the end. */
bool transport_is_alive(const struct connection *connection) {
    return connection->socket >= 0 && poll(&(struct pollfd){.fd = connection->socket, .events = POLLIN}, 1, 0) <= 0;
}

bool transport_call(struct connection *connection, struct call *call, const ADAID_T *user) {
    int timeout = user == NULL ? 0 : setting_number(TIMEOUT, 0);
    if (connection->tcp && connection->big != call->big && !announce(connection, user, call->big)) {
        return false;
    }
    if (timeout != connection->timeout) {
        limit_waits(connection->socket, connection->timeout = timeout);
    }
    size_t length;
    char type;
    unsigned char *request = frame_of_call(call, connection->id, &length), *reply = NULL;
    if (request != NULL && connection->tcp) {
        reply = exchange_frames(connection->socket, request, &length);
    } else if (request != NULL && send_message(connection->socket, 'A', request, length)) {
        reply = receive_message(connection->socket, &type, &length);
    }
    bool answered = reply != NULL && frame_answer(call, reply, length);
    free(request);
    free(reply);
    return answered;
}

void transport_close(struct connection *connection) {
    if (connection->socket >= 0) {
        close(connection->socket);
        connection->socket = -1;
    }
}
