package dev.beacon.demo;

import org.springframework.core.convert.converter.Converter;
import org.springframework.stereotype.Component;

/** Lets a link take a photo in place of its id. Spring Data does this for its entities. */
@Component
class PhotoLinks implements Converter<Photo, String> {

    @Override
    public String convert(Photo photo) {
        return String.valueOf(photo.id());
    }
}
