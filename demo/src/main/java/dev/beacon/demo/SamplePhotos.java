package dev.beacon.demo;

import java.util.Random;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.stereotype.Component;

/** Fills the gallery when it starts, and when an admin resets it. */
@Component
class SamplePhotos implements SmartInitializingSingleton {

    private final Photos photos;

    SamplePhotos(Photos photos) {
        this.photos = photos;
    }

    @Override
    public void afterSingletonsInstantiated() {
        restore();
    }

    synchronized void restore() {
        photos.deleteAll();
        add("user", "First light", "Before the wind gets up.", new Landscape(0x8ec5e8, 0xffe3c2, 0x27496d, true));
        add(
                "admin",
                "Red desert",
                "An hour from the nearest shade.",
                new Landscape(0xf29559, 0xfde8b8, 0x7a2a1d, false));
        add(
                "user",
                "Night crossing",
                "The last ferry, under a full moon.",
                new Landscape(0x0b1030, 0x4a5aa8, 0x070a1c, true));
        add(
                "user",
                "Tea hills",
                "Green, all the way to the border.",
                new Landscape(0xa9dcd3, 0xf5f6d5, 0x14503c, false));
        add("admin", "Violet hour", "Ten minutes after sunset.", new Landscape(0x45307f, 0xffa9a0, 0x23153f, true));
        add("user", "Cold front", "Snow is on its way.", new Landscape(0x9db4c8, 0xf2f6fa, 0x2f4558, false));
        add("admin", "Ember ridge", "The long way down.", new Landscape(0x8f2d56, 0xffb866, 0x331127, false));
        add("user", "Lagoon", "Warm, and waist deep for a mile.", new Landscape(0x2aa9c9, 0xe4f9ee, 0x0a4f5c, true));
        add("user", "Golden bay", "Worth the climb.", new Landscape(0xe9806e, 0xffe29a, 0x4a2545, true));
    }

    private void add(String owner, String title, String caption, Landscape landscape) {
        photos.add(new PhotoForm(title, caption), owner, landscape.draw(new Random(title.hashCode())));
    }
}
