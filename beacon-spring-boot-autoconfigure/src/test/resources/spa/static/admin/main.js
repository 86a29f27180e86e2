// Back office
