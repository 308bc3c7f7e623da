/* The parts of the link library. A call passes through them in this order. */
#ifndef LINK_H
#define LINK_H

#include <pthread.h>

#include "io.h"

/* The header's declarations are the library's exports. */
#pragma GCC visibility push(default)
#include "adabasx.h"
#pragma GCC visibility pop

enum { MAX_BUFFERS = 128, MAX_CALL_BYTES = 16 << 20, CLASSIC_BUFFERS = 5, NAME_LENGTH = 8 };

/* Blocks may be unaligned and in either byte order, so their fields are reached as bytes. */
#define AT(block, type, field) ((block) + offsetof(type, field))
#define GET(block, type, field, big) get_number(AT(block, type, field), sizeof(((type *)0)->field), big)
#define PUT(block, type, field, big, value) put_number(AT(block, type, field), sizeof(((type *)0)->field), big, value)

struct buffer {
    char type;
    unsigned char *data;
    uint64_t size, sent, received;
};

struct call {
    unsigned char *acbx;
    bool big; /* the byte order of the block and the buffers */
    int count;
    struct buffer buffers[MAX_BUFFERS];
};

/* classic.c: the number of arguments is that which COBOL passed, or -1. */
void classic_call(unsigned char *acb, int arguments, unsigned char *(*next_buffer)(void *), void *source);

/* session.c */
void session_call(struct call *call);

/* logon.c: user, password and new password, each followed by a zero. */
enum { MAX_SECRET = 400 };
struct credentials {
    size_t length; /* 0 if there are none */
    unsigned char text[3 * (MAX_SECRET + 1)];
};
struct connection;
const struct credentials *credentials_of_thread(void);
/* Returns false, having answered the call, if the logon is refused. */
bool log_on(struct connection *connection, const struct credentials *credentials, struct call *call,
            const ADAID_T *user);

/* frame.c: a call as an ADATCP data frame, which the caller frees. */
enum { FRAME_HEADER = 40, CONNECTION_ID = 16 };
void frame_header(unsigned char *frame, size_t length, int type, const unsigned char *connection_id);
unsigned char *frame_of_call(const struct call *call, const unsigned char *connection_id, size_t *length);
bool frame_answer(struct call *call, const unsigned char *frame, size_t length);
void respond(struct call *call, int response, int subcode);

/* transport.c */
struct connection {
    int socket; /* -1 while there is none */
    bool tcp;
    bool big;
    int timeout;
    unsigned char id[CONNECTION_ID];
};
bool transport_open(struct connection *connection, uint32_t database, const ADAID_T *user, bool big);
bool transport_is_alive(const struct connection *connection);
bool transport_call(struct connection *connection, struct call *call, const ADAID_T *user);
void transport_close(struct connection *connection);

/* settings.c */
enum setting { SYSTEM, ADATCP, DBID, BYTE_ORDER_SETTING, TIMEOUT, USER, PASSWORD, NEW_PASSWORD, SETTINGS };
const char *setting(enum setting which); /* NULL if it is not set */
int setting_number(enum setting which, int otherwise);
void warn_once(_Atomic bool *said, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
