// One file, so that the tests share a browser and take turns with the library.
import "./jobs";
import "./page";
