/* A call and its reply as ADATCP data frames. */
#include <stdlib.h>

#include "link.h"

enum { DATA_REQUEST = 7, DATA_REPLY = 8, CALL = 1, COUNT = 56, BLOCK = 64, DESCRIPTIONS = BLOCK + L_ACBX };

void frame_header(unsigned char *frame, size_t length, int type, const unsigned char *connection_id) {
    memcpy(frame, "ADATCP01", 8);
    put_number(frame + 8, 4, true, length);
    put_number(frame + 12, 4, true, (uint64_t)type);
    memcpy(frame + 16, connection_id, CONNECTION_ID);
}

/* As the vendor's clients do, it carries the whole of each buffer that sends anything. */
unsigned char *frame_of_call(const struct call *call, const unsigned char *connection_id, size_t *length) {
    size_t at = DESCRIPTIONS + (size_t)call->count * L_ABD;
    *length = at;
    for (int i = 0; i < call->count; i++) {
        *length += call->buffers[i].sent > 0 ? call->buffers[i].size : 0;
    }
    unsigned char *frame = calloc(*length, 1);
    if (frame == NULL) {
        return NULL;
    }
    frame_header(frame, *length, DATA_REQUEST, connection_id);
    memcpy(frame + FRAME_HEADER, "DATA0001", 8);
    put_number(frame + FRAME_HEADER + 8, 4, call->big, *length - FRAME_HEADER);
    put_number(frame + FRAME_HEADER + 12, 4, call->big, CALL);
    put_number(frame + COUNT, 4, call->big, (uint64_t)call->count);
    memcpy(frame + BLOCK, call->acbx, L_ACBX);
    PUT(frame + BLOCK, ACBX, acbxlen, call->big, L_ACBX);
    for (int i = 0; i < call->count; i++) {
        const struct buffer *buffer = &call->buffers[i];
        unsigned char *abd = frame + DESCRIPTIONS + i * L_ABD;
        PUT(abd, ABD, abdlen, call->big, L_ABD);
        memcpy(AT(abd, ABD, abdver), (char[]){'G', '2', buffer->type, 0, 'I'}, 5);
        PUT(abd, ABD, abdsize, call->big, buffer->size);
        PUT(abd, ABD, abdsend, call->big, buffer->sent);
        PUT(abd, ABD, abdrecv, call->big, buffer->size);
        if (buffer->sent > 0) {
            memcpy(frame + at, buffer->data, buffer->sent);
            at += buffer->size;
        }
    }
    return frame;
}

/* Returns false, with nothing changed, if the reply does not fit the call. */
bool frame_answer(struct call *call, const unsigned char *frame, size_t length) {
    if (length < DESCRIPTIONS || get_number(frame + 12, 4, true) != DATA_REPLY) {
        return false;
    }
    uint64_t count = get_number(frame + COUNT, 4, call->big);
    size_t start = DESCRIPTIONS + count * L_ABD, end = start;
    if ((count != 0 && count != (uint64_t)call->count) || start > length) {
        return false;
    }
    for (uint64_t i = 0; i < count; i++) {
        uint64_t received = GET(frame + DESCRIPTIONS + i * L_ABD, ABD, abdrecv, call->big);
        if (received > call->buffers[i].size || received > length - end) {
            return false;
        }
        end += received;
    }
    for (uint64_t i = 0; i < count; i++) {
        struct buffer *buffer = &call->buffers[i];
        buffer->received = GET(frame + DESCRIPTIONS + i * L_ABD, ABD, abdrecv, call->big);
        if (buffer->received > 0) {
            memcpy(buffer->data, frame + start, buffer->received);
        }
        start += buffer->received;
    }
    memcpy(call->acbx, frame + BLOCK, L_ACBX);
    return true;
}

void respond(struct call *call, int response, int subcode) {
    PUT(call->acbx, ACBX, acbxrsp, call->big, (uint64_t)response);
    PUT(call->acbx, ACBX, acbxerrc, call->big, (uint64_t)subcode);
    put_number(AT(call->acbx, ACBX, acbxadd2) + 2, 2, call->big, (uint64_t)subcode);
    memset(AT(call->acbx, ACBX, acbxerrb), ' ', 2);
}
