/** A small photo gallery that shows Beacon at work. Start reading at {@link dev.beacon.demo.GalleryRoutes}. */
@NullMarked
package dev.beacon.demo;

import org.jspecify.annotations.NullMarked;
