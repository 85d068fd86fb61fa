// Typed blocks of the C heap. Release them with nurl_free.

@ alloc [A] i count → *A { ( nurl_alloc * count Z A ) }

@ zalloc [A] i count → *A { ( nurl_zalloc * count Z A ) }
