/** Internal: serves the route table through Spring MVC, beside whatever else the application maps. */
@NullMarked
package dev.beacon.web;

import org.jspecify.annotations.NullMarked;
