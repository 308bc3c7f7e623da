/* The entry points for calls. */
#include <stdarg.h>

#include "cobol.h"
#include "link.h"

_Static_assert(sizeof(CB_PAR) == L_CB && sizeof(ACBX) == L_ACBX && sizeof(ABD) == L_ABD && sizeof(ADAID_T) == 32,
               "layouts");

enum { NO_BLOCK = -1, ACBX_PREAMBLE = 3, EBCDIC_F = 0xC6, EBCDIC_I = 0xC9 };

static bool describe(struct buffer *buffer, unsigned char *abd, bool big) {
    if (abd == NULL || GET(abd, ABD, abdlen, big) < L_ABD) {
        return false;
    }
    buffer->type = (char)*AT(abd, ABD, abdid);
    buffer->size = GET(abd, ABD, abdsize, big);
    buffer->sent = GET(abd, ABD, abdsend, big);
    buffer->received = 0;
    buffer->data = abd + GET(abd, ABD, abdlen, big);
    if (*AT(abd, ABD, abdloc) == 'I' || *AT(abd, ABD, abdloc) == EBCDIC_I) {
        memcpy(&buffer->data, AT(abd, ABD, abdaddr), sizeof buffer->data);
    }
    return buffer->sent <= buffer->size && (buffer->data != NULL || buffer->size == 0);
}

static void extended_call(unsigned char *acbx, int count, unsigned char **abds) {
    /* The block's own length shows its byte order. */
    struct call call;
    call.acbx = acbx;
    call.big = GET(acbx, ACBX, acbxlen, !NATIVE_IS_BIG) == L_ACBX ? !NATIVE_IS_BIG : NATIVE_IS_BIG;
    call.count = count;
    bool valid = count >= 0 && count <= MAX_BUFFERS && (abds != NULL || count == 0);
    uint64_t room = MAX_CALL_BYTES;
    for (int i = 0; valid && i < count; i++) {
        valid = describe(&call.buffers[i], abds[i], call.big) && call.buffers[i].size <= room;
        room -= valid ? call.buffers[i].size : 0;
    }
    if (!valid) {
        respond(&call, ADA_BSPEC, 0);
        return;
    }
    session_call(&call);
    for (int i = 0; i < count; i++) {
        PUT(abds[i], ABD, abdrecv, call.big, call.buffers[i].received);
    }
}

int adabasx(ACBX *control_block, int count, ABD **buffers) {
    if (control_block == NULL) {
        return NO_BLOCK;
    }
    extended_call((unsigned char *)control_block, count, (unsigned char **)buffers);
    return 0;
}

static unsigned char *next_argument(void *arguments) {
    return va_arg(*(va_list *)arguments, unsigned char *);
}

/* The mainframe form: a reserved word, a token, then each ABD. C ends that list with NULL. */
static void listed_call(unsigned char *acbx, int arguments, va_list *list) {
    unsigned char *abds[MAX_BUFFERS + 1];
    int count = 0;
    for (int passed = 1; (arguments < 0 || passed < arguments) && count <= MAX_BUFFERS; passed++) {
        unsigned char *argument = next_argument(list);
        if (passed >= ACBX_PREAMBLE) {
            if (argument == NULL) {
                break;
            }
            abds[count++] = argument;
        }
    }
    extended_call(acbx, count, abds);
}

int adabas(void *control_block, ...) {
    unsigned char *block = control_block;
    if (block == NULL) {
        return NO_BLOCK;
    }
    va_list list;
    va_start(list, control_block);
    /* No command code starts with F. */
    if (*AT(block, ACBX, acbxver) == 'F' || *AT(block, ACBX, acbxver) == EBCDIC_F) {
        listed_call(block, cobol_argument_count(block), &list);
    } else {
        classic_call(block, cobol_argument_count(block), next_argument, &list);
    }
    va_end(list);
    return 0;
}

int ADABAS(void *control_block, ...) __attribute__((alias("adabas")));
