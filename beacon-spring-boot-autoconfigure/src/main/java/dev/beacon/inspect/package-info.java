/** Shows the routes to people: the listing, the print command and the debug page. Internal. */
@NullMarked
package dev.beacon.inspect;

import org.jspecify.annotations.NullMarked;
