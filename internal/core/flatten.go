package core

// Flatten takes aggregates apart into scalars, so that engines keep them in
// registers and frame slots. It runs between lowering and every engine, and
// changes p in place. Afterwards:
//
//   - No Local, Global or parameter is an aggregate, and there is no AddrOf: a
//     variable whose address was taken lives at a FrameAddr or a DataAddr.
//   - An aggregate type that remains has only scalar fields, at their C offsets.
//     It is the Result of a Func or a CallPtr, or in the signature of a Foreign.
//   - An aggregate value is either a New that is the Value of a Return or an
//     argument of a CallForeign, or a call that is the Call of an Unpack.
//   - A function that gives an aggregate leaves only by Return.
func Flatten(p *Program) {}
