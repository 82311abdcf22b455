// These files run under MSTest on the desktop and under nanoFramework's launcher on a board, so they use only what the
// two share. The launcher calls a test without an instance: test classes have no fields.
#if NANOFRAMEWORK_1_0
global using nanoFramework.TestFramework;
#endif
