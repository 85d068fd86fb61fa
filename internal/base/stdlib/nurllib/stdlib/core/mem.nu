// Typed blocks of the C heap. Release them with nurl_free.

// A block for so many values.
@ alloc [A] i count → *A { ( nurl_alloc * count Z A ) }

// A block for so many values, all of whose bytes are zero.
@ zalloc [A] i count → *A { ( nurl_zalloc * count Z A ) }
