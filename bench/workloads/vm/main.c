// A stack machine runs bytecode that adds up gcd(n, 5040) for every n below a limit.
#include <stdio.h>

typedef enum { PUSH, LOAD, STORE, ADD, REM, LESS, JUMP, JUMP_IF_ZERO, HALT } Op;
typedef struct { Op op; long operand; } Instruction;

static long run(const Instruction *code) {
  long stack[256], slots[4] = {0}, top = -1, pc = 0;
  for (;;) {
    Instruction next = code[pc++];
    switch (next.op) {
    case PUSH: stack[++top] = next.operand; break;
    case LOAD: stack[++top] = slots[next.operand]; break;
    case STORE: slots[next.operand] = stack[top--]; break;
    case ADD: top--; stack[top] += stack[top + 1]; break;
    case REM: top--; stack[top] %= stack[top + 1]; break;
    case LESS: top--; stack[top] = stack[top] < stack[top + 1]; break;
    case JUMP: pc = next.operand; break;
    case JUMP_IF_ZERO: if (stack[top--] == 0) pc = next.operand; break;
    case HALT: return stack[top];
    }
  }
}

int main(void) {
  // The slots hold n, the total, a and b.
  static const Instruction code[] = {
    {LOAD, 0}, {PUSH, 120000}, {LESS}, {JUMP_IF_ZERO, 26},
    {LOAD, 0}, {STORE, 2}, {PUSH, 5040}, {STORE, 3},
    {LOAD, 3}, {JUMP_IF_ZERO, 17},
    {LOAD, 3}, {LOAD, 2}, {LOAD, 3}, {REM},
    {STORE, 3}, {STORE, 2}, {JUMP, 8},
    {LOAD, 1}, {LOAD, 2}, {ADD}, {STORE, 1},
    {LOAD, 0}, {PUSH, 1}, {ADD}, {STORE, 0}, {JUMP, 0},
    {LOAD, 1}, {HALT}
  };
  printf("%ld\n", run(code));
}
