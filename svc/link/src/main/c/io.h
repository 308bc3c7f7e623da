/* Numbers in either byte order, and messages on a socket. A message is a letter, a length high byte first, and a body.
 */
#ifndef IO_H
#define IO_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define NATIVE_IS_BIG (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

/* Names the socket on which an online program reaches its address space, and the process: one that it starts is a batch
 * program. */
#define CHANNEL_VARIABLE "ROLLCALL_CHANNEL"

/* A job step has these: its PARM, and perhaps the file that is its standard input. */
#define PARM_VARIABLE "ROLLCALL_PARM"
#define INPUT_VARIABLE "ROLLCALL_SYSIN"

enum { MESSAGE_HEADER = 5, MAX_MESSAGE = (16 << 20) + (16 << 10) };

uint64_t get_number(const unsigned char *at, int size, bool big);
void put_number(unsigned char *at, int size, bool big, uint64_t value);

/* That socket, or -1. */
int channel_of_this_process(void);

/* Held from a request on that socket to its reply. The link library has it, and the services share it. */
__attribute__((visibility("default"))) extern pthread_mutex_t rollcall_channel_lock;

bool send_all(int socket, const void *bytes, size_t length);
bool receive_all(int socket, void *bytes, size_t length);

bool send_message(int socket, char type, const void *body, size_t length);

/* Returns the body, which the caller frees, or NULL if the socket has failed. */
unsigned char *receive_message(int socket, char *type, size_t *length);

#endif
