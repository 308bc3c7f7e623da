/* WRT, READ and the other services of an online program. Each is a message to the address space, which answers with a
 * code and text. */
#include <dlfcn.h>
#include <execinfo.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cobol.h"
#include "io.h"

#define ROLLCALL_NO_MACROS
#pragma GCC visibility push(default)
#include "rollcall.h"
#pragma GCC visibility pop

enum { MAX_TEXT = 32767, NUMBER = 4, OMITTED = -1, NOT_ONLINE = 16, MAX_FRAMES = 64 };

/* A request is two numbers and text. The reply is a return code, a count and text; the caller frees it. */
static unsigned char *request(char function, int64_t first, int64_t second, const void *text, size_t *length) {
    unsigned char body[2 * NUMBER + MAX_TEXT];
    int channel = channel_of_this_process();
    if (channel < 0) {
        fputs("librollcall: this program calls online services, so it runs only from a terminal of Rollcall\n", stderr);
        exit(NOT_ONLINE);
    }
    put_number(body, NUMBER, true, (uint64_t)(first > INT32_MAX || first < INT32_MIN ? INT32_MAX : first));
    put_number(body + NUMBER, NUMBER, true, (uint64_t)(second > INT32_MAX || second < INT32_MIN ? INT32_MAX : second));
    memcpy(body + 2 * NUMBER, text, *length);
    fflush(stdout);
    char type;
    pthread_mutex_lock(&rollcall_channel_lock);
    unsigned char *reply =
        send_message(channel, function, body, 2 * NUMBER + *length) ? receive_message(channel, &type, length) : NULL;
    pthread_mutex_unlock(&rollcall_channel_lock);
    if (reply == NULL || *length < 2 * NUMBER) {
        _exit(NOT_ONLINE);
    }
    /* The last service of a program: an ordinary exit closes its files. */
    if (type == 'E') {
        exit(0);
    }
    *length -= 2 * NUMBER;
    return reply;
}

/* The arguments of one call. COBOL's may be numbers of any kind; C's are halfwords, and a fullword for the return code.
 */
struct arguments {
    int cobol_count;
};

static int64_t number(struct arguments call, int position, const int16_t *at, int64_t otherwise) {
    if (call.cobol_count >= 0) {
        return position > call.cobol_count || at == NULL ? otherwise : cobol_number(position);
    }
    return at == NULL ? otherwise : *at;
}

static void set_number(struct arguments call, int position, void *at, int64_t value) {
    if (at == NULL || (call.cobol_count >= 0 && position > call.cobol_count)) {
        return;
    }
    if (call.cobol_count >= 0) {
        cobol_set_number(position, value);
    } else {
        put_number(at, position == 1 ? sizeof(int32_t) : sizeof(int16_t), NATIVE_IS_BIG, (uint64_t)value);
    }
}

static int send_text(char function, struct arguments call, int32_t *rc, const void *area, const int16_t *length,
                     const int16_t *line) {
    /* The address space abends the program for a length that is out of range. */
    int64_t wanted = area == NULL ? OMITTED : number(call, 3, length, OMITTED);
    size_t size = wanted < 0 || wanted > MAX_TEXT ? 0 : (size_t)wanted;
    unsigned char *reply = request(function, wanted, number(call, 4, line, MAX_TEXT), size == 0 ? "" : area, &size);
    set_number(call, 1, rc, (int64_t)get_number(reply, NUMBER, true));
    free(reply);
    /* COBOL puts this into RETURN-CODE, which becomes the program's exit code. */
    return 0;
}

static int take_text(char function, struct arguments call, int32_t *rc, void *area, const int16_t *length,
                     int16_t *left, int16_t *read) {
    int64_t wanted = area == NULL ? OMITTED : number(call, 3, length, OMITTED);
    size_t size = 0;
    unsigned char *reply = request(function, wanted, 0, "", &size);
    if (call.cobol_count >= 0) {
        memset(area, ' ', (size_t)wanted);
    }
    memcpy(area, reply + 2 * NUMBER, size);
    set_number(call, 1, rc, (int64_t)get_number(reply, NUMBER, true));
    set_number(call, 4, left, (int64_t)get_number(reply + NUMBER, NUMBER, true));
    set_number(call, 5, read, (int64_t)size);
    free(reply);
    return 0;
}

static struct arguments arguments_from(const void *first) {
    return (struct arguments){cobol_argument_count(first)};
}

/* Only COBOL says whether it has passed an optional argument. */
static void *optional(struct arguments call, int position, va_list *list) {
    return position <= call.cobol_count ? va_arg(*list, void *) : NULL;
}

#define WRITING(name, function)                                                                                        \
    int name(int32_t *rc, const void *area, const int16_t *length, ...) {                                              \
        struct arguments call = arguments_from(rc);                                                                    \
        va_list list;                                                                                                  \
        va_start(list, length);                                                                                        \
        const int16_t *line = optional(call, 4, &list);                                                                \
        va_end(list);                                                                                                  \
        return send_text(function, call, rc, area, length, line);                                                      \
    }

#define READING(name, function)                                                                                        \
    int name(int32_t *rc, void *area, const int16_t *length, ...) {                                                    \
        struct arguments call = arguments_from(rc);                                                                    \
        va_list list;                                                                                                  \
        va_start(list, length);                                                                                        \
        int16_t *left = optional(call, 4, &list), *read = optional(call, 5, &list);                                    \
        va_end(list);                                                                                                  \
        return take_text(function, call, rc, area, length, left, read);                                                \
    }

WRITING(WRT, 'W')
WRITING(WRTC, 'C')
WRITING(WRTD, 'D')
READING(READ, 'R')
READING(READR, 'S')

int rollcall_write(int function, int32_t *rc, const void *area, const int16_t *length, const int16_t *line_length,
                   ...) {
    return send_text((char)function, (struct arguments){-1}, rc, area, length, line_length);
}

int rollcall_read(int reset, int32_t *rc, void *area, const int16_t *length, int16_t *left, int16_t *read, ...) {
    return take_text(reset ? 'S' : 'R', (struct arguments){-1}, rc, area, length, left, read);
}

int FETCH(int32_t *rc, const void *area, const int16_t *length) {
    return send_text('F', arguments_from(rc), rc, area, length, NULL);
}

int ATTACH(int32_t *rc, const void *area, const int16_t *length) {
    return send_text('T', arguments_from(rc), rc, area, length, NULL);
}

static int send_number(char function, const int16_t *value, int64_t otherwise) {
    size_t size = 0;
    int64_t given = cobol_call_is_empty() ? otherwise : number(arguments_from(value), 1, value, otherwise);
    free(request(function, given, 0, "", &size));
    return 0;
}

int ROLOUT(const int16_t *seconds) {
    return send_number('O', seconds, 0);
}

int ABEND(const int16_t *code) {
    return send_number('B', code, OMITTED);
}

/* The request has the subprogram's name in eight bytes, and then its area. The address space abends one that is too
 * short. */
static int call_subprogram(const char *name, void *area, size_t length) {
    unsigned char text[MAX_TEXT];
    if (area == NULL || (cobol_argument_count(area) >= 0 && (size_t)cobol_size(1) < length)) {
        length = 0;
    }
    snprintf((char *)text, sizeof text, "%-8s", name);
    memcpy(text + 8, length == 0 ? "" : area, length);
    size_t size = 8 + length;
    unsigned char *reply = request('Z', 0, 0, text, &size);
    memcpy(area, reply + 2 * NUMBER, size < length ? size : length);
    free(reply);
    return 0;
}

#define SUBPROGRAM(name, length)                                                                                       \
    int name(void *area) {                                                                                             \
        return call_subprogram(#name, area, length);                                                                   \
    }

SUBPROGRAM(NSFNPAS, 35)
SUBPROGRAM(NSFNPASZ, 83)
SUBPROGRAM(NSFNPAX, 83)
SUBPROGRAM(NSFNAPC, 92)
SUBPROGRAM(NSFNRES, 352)
SUBPROGRAM(NSFNREX, 1120)
SUBPROGRAM(NSFNINF, 381)
SUBPROGRAM(NSFADM, 119)
SUBPROGRAM(RVCALL, RVCALL_AREA_BYTES)
SUBPROGRAM(ADRAPI, ADRAPI_AREA_BYTES)

int EOJ(void) {
    exit(0);
}

/* An exit code has eight bits, and a return code of 256 must not pass for 0. */
static void tell_return_code(int code, void *unused) {
    (void)unused;
    unsigned char body[NUMBER];
    put_number(body, NUMBER, true, (uint64_t)code);
    if (channel_of_this_process() >= 0 && pthread_mutex_trylock(&rollcall_channel_lock) == 0) {
        send_message(channel_of_this_process(), 'N', body, sizeof body);
        pthread_mutex_unlock(&rollcall_channel_lock);
    }
}

__attribute__((constructor)) static void watch_for_exit(void) {
    on_exit(tell_return_code, NULL);
}

static void show_stack(int signal_number) {
    void *frames[MAX_FRAMES];
    backtrace_symbols_fd(frames, backtrace(frames, MAX_FRAMES), STDERR_FILENO);
    sigset_t fault;
    sigemptyset(&fault);
    sigaddset(&fault, signal_number);
    signal(signal_number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &fault, NULL);
    raise(signal_number);
}

/* A fault leaves its stack on standard error, and so in the dump. The host calls this again once a module has brought
 * libcob. */
__attribute__((constructor, visibility("default"))) void rollcall_watch_for_faults(void) {
    static char spare_stack[1 << 16];
    static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    if (channel_of_this_process() < 0) {
        return;
    }
    /* The first backtrace loads a library, which a signal handler cannot do. */
    backtrace(&(void *){NULL}, 1);
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        sigaction(FAULTS[i], &(struct sigaction){.sa_handler = show_stack, .sa_flags = SA_ONSTACK | SA_RESETHAND},
                  NULL);
    }
    /* GnuCOBOL takes these signals over, and would make an exit code of them. */
    void (*register_with_cobol)(void (*)(int)) = dlsym(RTLD_DEFAULT, "cob_reg_sighnd");
    if (register_with_cobol != NULL) {
        register_with_cobol(show_stack);
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
}
