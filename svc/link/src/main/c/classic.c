/* A call with the classic control block, made as the same call with an ACBX. */
#include <strings.h>

#include "cobol.h"
#include "link.h"

enum { WITH_DATABASE_ID = 0x30, PHYSICAL = 0x04, TIME_UNITS = 16 * 4096, REMEMBERED_BLOCKS = 61 };

static const char TYPES[] = "FRSVI";

/* Bytes that both blocks have: command code; command ID; options; additions 1; additions 3 to 5. */
static const struct {
    size_t classic, extended, length;
} SHARED[] = {{2, 6, 2}, {4, 12, 4}, {34, 48, 2}, {36, 56, 8}, {48, 68, 24}};

static uint64_t buffer_length(const unsigned char *acb, int buffer, bool big) {
    return get_number(AT(acb, CB_PAR, cb_fmt_buf_lng) + 2 * buffer, 2, big);
}

/* A letter, digit or blank of a control block, which may be in EBCDIC. */
static char letter(const unsigned char *acb, unsigned char code) {
    static const char FROM_C0[] = "*ABCDEFGHI*******JKLMNOPQR********STUVWXYZ******0123456789******";
    return acb[2] < 0x80 || code == 0 ? (char)code : code == 0x40 ? ' ' : code < 0xC0 ? '*' : FROM_C0[code - 0xC0];
}

static void address(const unsigned char *acb, bool big, uint64_t *database, uint64_t *file) {
    *file = GET(acb, CB_PAR, cb_file_nr, big);
    if (acb[0] == WITH_DATABASE_ID || acb[0] == PHYSICAL) {
        *database =
            get_number(acb[0] == PHYSICAL ? AT(acb, CB_PAR, cb_user_area) : AT(acb, CB_PAR, cb_return_code), 2, big);
    } else {
        *database = *file >> 8;
        *file &= 0xFF;
    }
}

/* How many lengths exceed the buffers that COBOL has passed, or else match them exactly. */
static int count_lengths(const unsigned char *acb, int arguments, bool big, bool exceeding) {
    int count = 0;
    for (int i = 0; i < CLASSIC_BUFFERS && i + 2 <= arguments; i++) {
        uint64_t length = buffer_length(acb, i, big), size = (uint64_t)cobol_size(i + 2);
        count += exceeding ? length > size : length == size;
    }
    return count;
}

/* Lengths that are those of their buffers speak for an order, and so does a usual database and file. */
static int likelihood(const unsigned char *acb, int arguments, bool big) {
    uint64_t database, file;
    address(acb, big, &database, &file);
    bool has_file = acb[2] != 0 && strchr("LSNA", letter(acb, acb[2])) != NULL && file != 0;
    bool usual = acb[0] == WITH_DATABASE_ID || acb[0] == PHYSICAL ? database < 256 && file < 256 : has_file;
    return 2 * count_lengths(acb, arguments, big, false) + 3 * usual;
}

static uint64_t magnitude(const unsigned char *acb, bool big) {
    uint64_t sum = GET(acb, CB_PAR, cb_file_nr, big);
    for (int i = 0; i < CLASSIC_BUFFERS; i++) {
        sum += buffer_length(acb, i, big);
    }
    return sum;
}

/*
 * COMP is big-endian and COMP-5 is not, and nothing in the block says which it has. But COBOL knows the size of each
 * buffer, and a length of 20 in the wrong order is 5,120. That settles it for this block. Until then, the likelier
 * order counts; a call that shows nothing is like the last that did, or else has the order that makes its numbers
 * small.
 */
static bool is_big(const unsigned char *acb, int arguments) {
    static _Thread_local struct {
        const unsigned char *block;
        bool big;
    } settled[REMEMBERED_BLOCKS];
    static _Thread_local int last;
    const char *chosen = setting(BYTE_ORDER_SETTING);
    if (chosen != NULL || arguments < 0) {
        return NATIVE_IS_BIG || (chosen != NULL && strcasecmp(chosen, "BIG") == 0);
    }
    size_t slot = (uintptr_t)acb / sizeof(void *) % REMEMBERED_BLOCKS;
    int for_big = count_lengths(acb, arguments, false, true) - count_lengths(acb, arguments, true, true);
    if (for_big != 0) {
        settled[slot].block = acb;
        settled[slot].big = for_big > 0;
    } else if (settled[slot].block == acb) {
        for_big = settled[slot].big ? 1 : -1;
    } else {
        for_big = likelihood(acb, arguments, true) - likelihood(acb, arguments, false);
    }
    last = for_big != 0 ? for_big : last;
    return last != 0 ? last > 0 : NATIVE_IS_BIG || magnitude(acb, true) < magnitude(acb, false);
}

/* For each buffer: sent (and perhaps received), only received, the multifetch table, or not touched. */
static const char *use_of(const unsigned char *acb) {
    char command[3] = {letter(acb, acb[2]), letter(acb, acb[3]), 0};
    char first = letter(acb, *AT(acb, CB_PAR, cb_cop1)), second = letter(acb, *AT(acb, CB_PAR, cb_cop2));
    bool multifetch = first == 'M' || first == 'O', searches = second != ' ' && second != 0;
    bool prefetch = first == 'P', lists = first == 'M' || first == 'P';
#define IS(codes) (command[0] > ' ' && command[1] > ' ' && strstr(codes, command) != NULL)
    if (IS("L1 L2 L4 L5") || (IS("L3 L6") && !searches)) {
        return multifetch ? "sr--m" : prefetch ? "sr--r" : "sr---";
    }
    if (IS("L3 L6 L9")) {
        return multifetch ? "srssm" : prefetch ? "srssr" : "srss-";
    }
    if (IS("ET CL BT C3")) {
        return second == 'E' ? (lists ? "-s--s" : "-s---") : lists ? "----s" : "-----";
    }
    return IS("S1 S2 S4")      ? "srssr"
           : IS("S5 S8")       ? "----r"
           : IS("S9")          ? "----s"
           : IS("N1 N2 A1 A4") ? "ss---"
           : IS("OP C5")       ? "-s---"
           : IS("LF RE")       ? "-r---"
                               : "-----";
#undef IS
}

static void extend(const unsigned char *acb, struct call *call) {
    unsigned char *acbx = call->acbx;
    uint64_t database, file;
    address(acb, call->big, &database, &file);
    memcpy(AT(acbx, ACBX, acbxver), "F2", 2);
    PUT(acbx, ACBX, acbxlen, call->big, L_ACBX);
    PUT(acbx, ACBX, acbxdbid, call->big, database);
    PUT(acbx, ACBX, acbxfnr, call->big, file);
    PUT(acbx, ACBX, acbxisn, call->big, GET(acb, CB_PAR, cb_isn, call->big));
    PUT(acbx, ACBX, acbxisl, call->big, GET(acb, CB_PAR, cb_isn_ll, call->big));
    PUT(acbx, ACBX, acbxisq, call->big, GET(acb, CB_PAR, cb_isn_quantity, call->big));
    for (size_t i = 0; i < sizeof SHARED / sizeof *SHARED; i++) {
        memcpy(acbx + SHARED[i].extended, acb + SHARED[i].classic, SHARED[i].length);
    }
}

static void answer(unsigned char *acb, const struct call *call) {
    const unsigned char *acbx = call->acbx;
    unsigned char *additions2 = AT(acb, CB_PAR, cb_add2);
    bool big = call->big;
    for (size_t i = 0; i < sizeof SHARED / sizeof *SHARED; i++) {
        memcpy(acb + SHARED[i].classic, acbx + SHARED[i].extended, SHARED[i].length);
    }
    PUT(acb, CB_PAR, cb_return_code, big, GET(acbx, ACBX, acbxrsp, big));
    PUT(acb, CB_PAR, cb_isn, big, GET(acbx, ACBX, acbxisn, big));
    PUT(acb, CB_PAR, cb_isn_ll, big, GET(acbx, ACBX, acbxisl, big));
    PUT(acb, CB_PAR, cb_isn_quantity, big, GET(acbx, ACBX, acbxisq, big));
    PUT(acb, CB_PAR, cb_cmd_time, big, GET(acbx, ACBX, acbxcmdt, big) / TIME_UNITS);
    if (GET(acbx, ACBX, acbxrsp, big) == ADA_NORMAL) {
        put_number(additions2, 2, big, GET(acbx, ACBX, acbxlcmp, big));
        put_number(additions2 + 2, 2, big, GET(acbx, ACBX, acbxldec, big));
    } else {
        const unsigned char *field = AT(acbx, ACBX, acbxerrb);
        memcpy(additions2, *field == ' ' || *field == 0x40 ? (const unsigned char *)"\0" : field, 2);
        put_number(additions2 + 2, 2, big, GET(acbx, ACBX, acbxerrc, big));
    }
}

void classic_call(unsigned char *acb, int arguments, unsigned char *(*next_buffer)(void *), void *source) {
    unsigned char acbx[L_ACBX] = {0};
    struct call call;
    call.acbx = acbx;
    call.big = is_big(acb, arguments);
    call.count = 0;
    extend(acb, &call);

    /* Programs leave old lengths in the block, and leave off the buffers that they do not need. */
    const char *use = use_of(acb);
    for (int i = 0; use[i] != 0 && use[i + strspn(use + i, "-")] != 0 && (arguments < 0 || i + 2 <= arguments); i++) {
        unsigned char *data = next_buffer(source);
        uint64_t length = buffer_length(acb, i, call.big);
        if (use[i] != '-' && data != NULL && length > 0) {
            call.buffers[call.count++] = (struct buffer){.type = use[i] == 'm' ? 'M' : TYPES[i],
                                                         .data = data,
                                                         .size = length,
                                                         .sent = use[i] == 's' ? length : 0};
        }
    }
    session_call(&call);
    answer(acb, &call);
}
