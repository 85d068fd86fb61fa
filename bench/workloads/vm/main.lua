-- A stack machine runs bytecode that adds up gcd(n, 5040) for every n below a limit.
local PUSH, LOAD, STORE, ADD, REM, LESS, JUMP, JUMP_IF_ZERO, HALT = 1, 2, 3, 4, 5, 6, 7, 8, 9

local function run(code)
  local stack, slots, top, pc = {}, {0, 0, 0, 0}, 0, 1
  while true do
    local next = code[pc]
    local op = next[1]
    pc = pc + 1
    if op == PUSH then
      top = top + 1
      stack[top] = next[2]
    elseif op == LOAD then
      top = top + 1
      stack[top] = slots[next[2]]
    elseif op == STORE then
      slots[next[2]] = stack[top]
      top = top - 1
    elseif op == ADD then
      top = top - 1
      stack[top] = stack[top] + stack[top + 1]
    elseif op == REM then
      top = top - 1
      stack[top] = stack[top] % stack[top + 1]
    elseif op == LESS then
      top = top - 1
      stack[top] = stack[top] < stack[top + 1] and 1 or 0
    elseif op == JUMP then
      pc = next[2]
    elseif op == JUMP_IF_ZERO then
      if stack[top] == 0 then pc = next[2] end
      top = top - 1
    else
      return stack[top]
    end
  end
end

-- The slots hold n, the total, a and b. Slots and addresses count from 1.
local code = {
  {LOAD, 1}, {PUSH, 120000}, {LESS}, {JUMP_IF_ZERO, 27},
  {LOAD, 1}, {STORE, 3}, {PUSH, 5040}, {STORE, 4},
  {LOAD, 4}, {JUMP_IF_ZERO, 18},
  {LOAD, 4}, {LOAD, 3}, {LOAD, 4}, {REM},
  {STORE, 4}, {STORE, 3}, {JUMP, 9},
  {LOAD, 2}, {LOAD, 3}, {ADD}, {STORE, 2},
  {LOAD, 1}, {PUSH, 1}, {ADD}, {STORE, 1}, {JUMP, 1},
  {LOAD, 2}, {HALT}
}
print(string.format("%d", run(code)))
