/*
 * The services for a C program that runs as an online transaction; docs/native.md describes them. Every argument is
 * passed by reference. A module needs no link options; an executable needs -lrollcall -ladalnkx.
 */
#ifndef ROLLCALL_H
#define ROLLCALL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes text. WRTC then waits for input; WRTD ends the program. rc is 4 if the terminal has gone, and the program must
 * end. */
int WRT(int32_t *rc, const void *area, const int16_t *length, ...);
int WRTC(int32_t *rc, const void *area, const int16_t *length, ...);
int WRTD(int32_t *rc, const void *area, const int16_t *length, ...);

/*
 * Copies input that has come, at first the start line: READ from where the last one stopped, READR from the beginning.
 * rc is 0 if it filled the area exactly, 4 if there was less, and 8 if there is more.
 */
int READ(int32_t *rc, void *area, const int16_t *length, ...);
int READR(int32_t *rc, void *area, const int16_t *length, ...);

/* Start "NAME data": FETCH in place of this program, ATTACH beside it. */
int FETCH(int32_t *rc, const void *area, const int16_t *length);
int ATTACH(int32_t *rc, const void *area, const int16_t *length);

/* The subprograms of Natural SAF Security. The copybooks NSFA*.cpy give their areas, whose numbers are high byte first.
 */
int NSFNPAS(void *area), NSFNPASZ(void *area), NSFNPAX(void *area), NSFNAPC(void *area), NSFNRES(void *area),
    NSFNREX(void *area), NSFNINF(void *area), NSFADM(void *area);

/* Review's interface. RVCAREA.cpy gives its area, which is all text. */
#define RVCALL_AREA_BYTES 6054
int RVCALL(void *area);

/* Data Archiving's interface. The area has a request, ended by a zero or filled with blanks, and gets the answer. */
#define ADRAPI_AREA_BYTES 4096
int ADRAPI(void *area);

/* What a user library of Data Archiving has. The service returns the length of its answer, or -1. */
typedef int (*adr_service)(const char *request, char *answer, int size);
int adr_select(const char *parameter, adr_service service);

/* Each argument may be NULL. */
int ROLOUT(const int16_t *seconds);
int ABEND(const int16_t *code);
int EOJ(void);

/* A C function cannot tell how many arguments it got, so the optional ones go through these. */
int rollcall_write(int function, int32_t *rc, const void *area, const int16_t *length, const int16_t *line_length, ...);
int rollcall_read(int reset, int32_t *rc, void *area, const int16_t *length, int16_t *left, int16_t *read, ...);

#ifndef ROLLCALL_NO_MACROS
/* (rc, area, length[, line_length]) */
#define WRT(...) rollcall_write('W', __VA_ARGS__, (int16_t *)0)
#define WRTC(...) rollcall_write('C', __VA_ARGS__, (int16_t *)0)
#define WRTD(...) rollcall_write('D', __VA_ARGS__, (int16_t *)0)
/* (rc, area, length[, left[, read]]) */
#define READ(...) rollcall_read(0, __VA_ARGS__, (int16_t *)0, (int16_t *)0)
#define READR(...) rollcall_read(1, __VA_ARGS__, (int16_t *)0, (int16_t *)0)
#endif

/* A value of a parent or of a hyperdescriptor. The occurrence counts from 1, and is 0 outside a periodic group. */
struct rollcall_hyper_value {
    char name[2];
    uint16_t occurrence;
    uint16_t length;
    unsigned char bytes[254];
};

struct rollcall_hyper_call {
    char name[2]; /* of the hyperdescriptor */
    uint16_t file;
    uint32_t parent_count;
    uint32_t room;        /* for so many values */
    uint32_t value_count; /* the exit sets it */
};

/* The exit of a hyperdescriptor, such as hex01 in libhex01.so. Anything but 0 refuses the record. */
typedef int rollcall_hyperexit(struct rollcall_hyper_call *call, const struct rollcall_hyper_value *parents,
                               struct rollcall_hyper_value *values);

#ifdef __cplusplus
}
#endif
#endif
