/** Support for testing an application's routes: a router without a context, and AssertJ assertions. */
@NullMarked
package dev.beacon.test;

import org.jspecify.annotations.NullMarked;
