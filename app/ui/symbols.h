/* The interface's icons, in the form that the SDK's tool.h describes. */
#ifndef MH_UI_SYMBOLS_H
#define MH_UI_SYMBOLS_H

#define MH_ICON_UNDO "M8.5 5L4 9.5L8.5 14M4 9.5h10.5a5 5 0 0 1 0 10H10"
#define MH_ICON_REDO "M15.5 5L20 9.5L15.5 14M20 9.5H9.5a5 5 0 0 0 0 10H14"
#define MH_ICON_PLUS "M12 5v14M5 12h14"
#define MH_ICON_MINUS "M5 12h14"
#define MH_ICON_CLOSE "M6.5 6.5l11 11M17.5 6.5l-11 11"
#define MH_ICON_LEFT "M14.5 5.5L8 12l6.5 6.5"
#define MH_ICON_RIGHT "M9.5 5.5L16 12l-6.5 6.5"
#define MH_ICON_UP "M12 19V5.5M6 11.5l6-6l6 6"
#define MH_ICON_MENU "M4.5 7h15M4.5 12h15M4.5 17h15"
#define MH_ICON_MORE                                                                               \
    "M5.5 11.3a.7 .7 0 0 0 0 1.4a.7 .7 0 0 0 0-1.4M12 11.3a.7 .7 0 0 0 0 1.4a.7 .7 0 0 0 0-1.4"    \
    "M18.5 11.3a.7 .7 0 0 0 0 1.4a.7 .7 0 0 0 0-1.4"
#define MH_ICON_TOOLBOX                                                                            \
    "M5 8.5h14q1.5 0 1.5 1.5v8q0 1.5-1.5 1.5H5q-1.5 0-1.5-1.5v-8Q3.5 8.5 5 8.5M8.5 8.5V6Q8.5 4.5 " \
    "10 4.5h4q1.5 0 1.5 1.5v2.5M3.5 13.5h17M8.5 12v3M15.5 12v3"
#define MH_ICON_LANES "M5.5 5h13q2 0 2 2v10q0 2-2 2h-13q-2 0-2-2V7q0-2 2-2M9.2 5v14M14.8 5v14"
#define MH_ICON_ADD_PERSON                                                                         \
    "M9.5 4.5a3.5 3.5 0 0 0 0 7a3.5 3.5 0 0 0 0-7M3 20c0-3.5 2.8-5.5 6.5-5.5c3.7 0 6.5 2 6.5 "     \
    "5.5M19 7v6M16 10h6"
#define MH_ICON_DROP_PERSON                                                                        \
    "M9.5 4.5a3.5 3.5 0 0 0 0 7a3.5 3.5 0 0 0 0-7M3 20c0-3.5 2.8-5.5 6.5-5.5c3.7 0 6.5 2 6.5 "     \
    "5.5M16 10h6"
#define MH_ICON_TURN "M19.5 12a7.5 7.5 0 1 1-2.2-5.3L19.5 9M19.5 4.5V9H15"
#define MH_ICON_FIT                                                                                \
    "M4 9V5.5Q4 4 5.5 4H9M15 4h3.5Q20 4 20 5.5V9M20 15v3.5Q20 20 18.5 20H15M9 20H5.5Q4 20 4 "      \
    "18.5V15M9 9.5h6v5H9z"
#define MH_ICON_FIT_WIDTH "M4 5v14M20 5v14M7.5 12h9M10 9.5L7.5 12l2.5 2.5M14 9.5l2.5 2.5l-2.5 2.5"
#define MH_ICON_SCROLL "M7.5 9L12 4.5L16.5 9M7.5 15l4.5 4.5l4.5-4.5"
#define MH_ICON_BOARD                                                                              \
    "M4.5 5h15Q21 5 21 6.5v8q0 1.5-1.5 1.5h-15Q3 16 3 14.5v-8Q3 5 4.5 5M9 16l-1.5 4M15 16l1.5 4"
#define MH_ICON_QUIT "M12 3.5V11M7.5 6a7.5 7.5 0 1 0 9 0"
#define MH_ICON_SETTINGS                                                                           \
    "M4 7.5h8.5M17.5 7.5H20M15 5a2.5 2.5 0 0 0 0 5a2.5 2.5 0 0 0 0-5M4 16.5h2.5M11.5 16.5H20M9 "   \
    "14a2.5 2.5 0 0 0 0 5a2.5 2.5 0 0 0 0-5"
#define MH_ICON_PLUGIN "M9 3.5V8M15 3.5V8M6 8h12v4a6 5 0 0 1-12 0zM12 17v3.5"
#define MH_ICON_PICTURE                                                                            \
    "M5.5 5h13q2 0 2 2v10q0 2-2 2h-13q-2 0-2-2V7q0-2 2-2M3.5 16l5-5l4.5 4.5l2.5-2.5l5 4.5M15.5 "   \
    "8.7a.6 .6 0 0 0 0 1.2a.6 .6 0 0 0 0-1.2"
#define MH_ICON_FOLDER                                                                             \
    "M5 5.5h4l2 2.5h8q1.5 0 1.5 1.5V17q0 1.5-1.5 1.5H5q-1.5 0-1.5-1.5V7Q3.5 5.5 5 5.5"
#define MH_ICON_DOCUMENT                                                                           \
    "M6 3.5h8l4.5 4.5v12.5H6zM14 3.5V8h4.5M8.8 16.5c1.5-5 2.5-5 2.8-2.5s1.4 2.5 4 0"
#define MH_ICON_TRAY "M4.5 14.5V18q0 2 2 2h11q2 0 2-2v-3.5"
#define MH_ICON_IMPORT MH_ICON_TRAY "M12 4v11M7.8 10.8L12 15l4.2-4.2"
#define MH_ICON_EXPORT MH_ICON_TRAY "M12 15V4M7.8 8.2L12 4l4.2 4.2"
#define MH_ICON_PRINT                                                                              \
    "M7.5 8.5V4h9v4.5M7.5 16.5h-2Q4 16.5 4 15v-5q0-1.5 1.5-1.5h13Q20 8.5 20 10v5q0 1.5-1.5 "       \
    "1.5h-2M7.5 13.5h9V20h-9z"
#define MH_ICON_PASTE "M9 5H7Q5 5 5 7v12q0 2 2 2h10q2 0 2-2V7q0-2-2-2h-2M9 3.5h6V7H9zM9 12h6M9 16h4"
#define MH_ICON_PAGES                                                                              \
    "M5.5 9h10Q17 9 17 10.5v7Q17 19 15.5 19h-10Q4 19 4 17.5v-7Q4 9 5.5 9M7.5 5.5h10.5q2.5 0 2.5 "  \
    "2.5v7.5"
#define MH_ICON_DUPLICATE                                                                          \
    "M10 8.5h8.5Q20 8.5 20 10v8.5Q20 20 18.5 20H10q-1.5 0-1.5-1.5V10Q8.5 8.5 10 8.5M5.5 15.5Q4 "   \
    "15.5 4 14V5.5Q4 4 5.5 4H14q1.5 0 1.5 1.5M14.25 11.75v5M11.75 14.25h5"
#define MH_ICON_DELETE                                                                             \
    "M4.5 7h15M9.5 7V4.5h5V7M6.5 7l.8 11.5q.1 1.5 1.6 1.5h6.2q1.5 0 1.6-1.5L17.5 7M10.3 "          \
    "11v5M13.7 11v5"
#define MH_ICON_CLEAR                                                                              \
    "M18.5 3.5l-5 7M10.5 8.8l5.5 3.9M10.5 8.8C8.5 12 6.5 13.5 3.5 14.5C5.5 18 9 20 13.5 "          \
    "20.5c1.5-2.5 2-5 2.5-7.8M7.5 18.2l2.5-3"
#define MH_ICON_EARLIER "M19 12H5.5M11 6.5L5.5 12l5.5 5.5"
#define MH_ICON_LATER "M5 12h13.5M13 6.5l5.5 5.5l-5.5 5.5"
#define MH_ICON_PAPER "M6 4h12q2 0 2 2v12q0 2-2 2H6q-2 0-2-2V6q0-2 2-2"
#define MH_ICON_SQUARED MH_ICON_PAPER "M4 9.3h16M4 14.7h16M9.3 4v16M14.7 4v16"
#define MH_ICON_RULED MH_ICON_PAPER "M7.5 8.5h9M7.5 12h9M7.5 15.5h9"
#define MH_ICON_DOTTED                                                                             \
    MH_ICON_PAPER "M8.5 8.5M12 8.5M15.5 8.5M8.5 12M12 12M15.5 12M8.5 15.5M12 15.5M15.5 15.5"
#define MH_ICON_LIGHT                                                                              \
    "M12 8.5a3.5 3.5 0 0 0 0 7a3.5 3.5 0 0 0 0-7M12 3.5V5M12 19v1.5M3.5 12H5M19 12h1.5M6 6l1 "     \
    "1M17 17l1 1M18 6l-1 1M7 17l-1 1"
#define MH_ICON_DARK "M10 4.2a8 8 0 1 0 9.8 9.8A7.5 7.5 0 0 1 10 4.2"
#define MH_ICON_FINGER                                                                             \
    "M9 14.5V7.5a1.6 1.6 0 0 1 3.2 0V12l4.3 .9q2.2 .5 2 2.7L18 19q-.3 2-2.3 2h-4.5q-1.2 "          \
    "0-1.9-1l-3.5-4.5a1.4 1.4 0 0 1 2-1.9L9 14.5"
#define MH_ICON_UNCHOSEN "M12 4a8 8 0 0 0 0 16a8 8 0 0 0 0-16"
#define MH_ICON_CHOSEN MH_ICON_UNCHOSEN "M8.3 12.3l2.6 2.6l4.9-5.5"
#define MH_ICON_DRAW                                                                               \
    "M3.5 16C6 9 9 5 10.5 6.5C12 8 7 16 9.5 17.5C12 19 14.5 10.5 16.5 11.5C18 12.3 16 17 18 "      \
    "17.5q1.2 .2 2.5-1.5"
#define MH_ICON_NAVIGATE                                                                           \
    "M12 3.5v17M3.5 12h17M9.5 6L12 3.5L14.5 6M9.5 18L12 20.5l2.5-2.5M6 9.5L3.5 12L6 14.5M18 "      \
    "9.5l2.5 2.5l-2.5 2.5"
#define MH_ICON_LIBRARY "M4.5 5h4v14h-4zM8.5 7.5h4V19h-4M13.8 8l3.6-1l3.1 11l-3.6 1z"
#define MH_ICON_SEARCH "M10.5 4.5a6 6 0 0 0 0 12a6 6 0 0 0 0-12M15 15l5 5"
#define MH_ICON_LIST "M4.5 7h1M9 7h10.5M4.5 12h1M9 12h10.5M4.5 17h1M9 17h10.5"
#define MH_ICON_NEW_FOLDER MH_ICON_FOLDER "M12 10.8v5M9.5 13.3h5"
#define MH_ICON_MOVE MH_ICON_FOLDER "M8 13.3h7.5M13 10.8l2.5 2.5L13 15.8"
#define MH_ICON_TEMPLATE "M6 3.5h8l4.5 4.5v12.5H6zM14 3.5V8h4.5M12.2 11.5v6M9.2 14.5h6"
#define MH_ICON_RENAME                                                                             \
    "M12 8H5.5Q4 8 4 9.5v5Q4 16 5.5 16H12M18.5 8Q20 8 20 9.5v5q0 1.5-1.5 1.5M15.3 5v14M13 "        \
    "5h4.6M13 19h4.6M7.5 12h4"
#define MH_ICON_NO_HISTORY "M12 4a8 8 0 0 0 0 16a8 8 0 0 0 0-16M12 7.5V12H7.5M19.5 4.5l-15 15"
#define MH_ICON_REPLAY "M4 12a8 8 0 1 0 2.3-5.6L4 8.7M4 4.5v4.2h4.2M10.5 9l4.7 3l-4.7 3z"
#define MH_ICON_PLAY "M8 5.5L18.5 12L8 18.5z"
#define MH_ICON_PAUSE "M7.5 6H9v12H7.5zM15 6h1.5v12H15z"
#define MH_ICON_STEP_BACK "M6.5 6.5v11M17.5 6.5L9.5 12l8 5.5z"
#define MH_ICON_STEP_FORWARD "M17.5 6.5v11M6.5 6.5l8 5.5l-8 5.5z"
#define MH_ICON_BOOKMARK "M7 4.5h10v15.5l-5-4l-5 4z"
#define MH_ICON_STRETCH "M7 6H4.5v12H7M17 6h2.5v12H17M8.5 12h7"
#define MH_ICON_FINISHED_PAGE "M6 3.5h8l4.5 4.5v12.5H6zM14 3.5V8h4.5M9 14.3l2.3 2.2l4.2-4.7"
#define MH_ICON_LISTEN                                                                             \
    "M4.5 17v-5a7.5 7.5 0 0 1 15 0v5M4.5 14h3v5.5H6q-1.5 0-1.5-1.5M19.5 14h-3v5.5H18q1.5 0 "       \
    "1.5-1.5"
#define MH_ICON_SKIP "M3 17h4M17 17h4M6 12.5C8 6 15.5 6 18 12.5M14.5 11.5l3.5 1.3l1.5-3.5"
#define MH_ICON_SPEAKER "M4 9.5h3l4.5-4v13l-4.5-4h-3zM15 9a4 4 0 0 1 0 6M17.5 6a8 8 0 0 1 0 12"
#define MH_ICON_SPEAKER_OFF "M4 9.5h3l4.5-4v13l-4.5-4h-3zM15.5 9.5l5 5M20.5 9.5l-5 5"
#define MH_ICON_FOLLOW "M12 6a6 6 0 0 0 0 12a6 6 0 0 0 0-12M12 3v3M12 18v3M3 12h3M18 12h3M12 12"
#define MH_ICON_PERSON                                                                             \
    "M12 4.5a3.5 3.5 0 0 0 0 7a3.5 3.5 0 0 0 0-7M5.5 20c0-3.5 2.8-5.5 6.5-5.5c3.7 0 6.5 2 6.5 5.5"
#define MH_ICON_SHARE                                                                              \
    "M4.5 4.5h6v6h-6zM13.5 4.5h6v6h-6zM4.5 13.5h6v6h-6zM13.5 13.5H16M19.5 13.5v3H16.5v3M13.5 "     \
    "17v2.5M19.5 19.5"
#define MH_ICON_LINK                                                                               \
    "M10 14l4-4M8.5 11l-3 3a3.2 3.2 0 0 0 4.5 4.5l3-3M15.5 13l3-3A3.2 3.2 0 0 0 14 5.5l-3 3"
#define MH_ICON_WATCH                                                                              \
    "M3 12q3.5-6 9-6q5.5 0 9 6q-3.5 6-9 6q-5.5 0-9-6M12 9.5a2.5 2.5 0 0 0 0 5a2.5 2.5 0 0 0 0-5"
#define MH_ICON_SHIFT "M12 4.5l7.5 8h-4V19h-7v-6.5h-4z"
#define MH_ICON_BACKSPACE                                                                          \
    "M8.5 6H19q1.5 0 1.5 1.5v9Q20.5 18 19 18H8.5L3 12zM11.5 9.5l5 5M16.5 9.5l-5 5"
#define MH_ICON_ENTER "M19 6v5.5q0 2.5-2.5 2.5H5.5M9.5 10l-4 4l4 4"
#define MH_ICON_MONITOR "M3 5h18v12H3zM12 17v3M8 20h8"
#define MH_ICON_PRESENT "M3 4.5h18M4.5 4.5V16h15V4.5M9 20.5l3-4.5l3 4.5M10.5 7.8l4 2.5l-4 2.5z"
#define MH_ICON_GLOBE                                                                              \
    "M12 3.5a8.5 8.5 0 0 0 0 17a8.5 8.5 0 0 0 0-17M3.5 12h17M12 3.5c-5 5-5 12 0 17c5-5 5-12 0-17"
#define MH_ICON_KIOSK                                                                              \
    "M7 10.5h10q1.5 0 1.5 1.5v6.5Q18.5 20 17 20H7q-1.5 0-1.5-1.5V12q0-1.5 1.5-1.5M8.5 "            \
    "10.5V7.5a3.5 3.5 0 0 1 7 0v3M12 14.2v2.1"
#define MH_ICON_KEYPAD                                                                             \
    "M6.5 5h1M11.5 5h1M16.5 5h1M6.5 10h1M11.5 10h1M16.5 10h1M6.5 15h1M11.5 15h1M16.5 15h1M11.5 "   \
    "20h1"
#define MH_ICON_TOUCH_LOCK                                                                         \
    "M4.5 3.5h15Q21.5 3.5 21.5 5.5v13q0 2-2 2h-15q-2 0-2-2v-13q0-2 2-2M8.5 11.5h7v5h-7zM9.8 "      \
    "11.5V9.7a2.2 2.2 0 0 1 4.4 0v1.8"
#define MH_ICON_LOW_BAR                                                                            \
    "M12 3.5v8M8.5 8.5L12 12l3.5-3.5M6 15.5h12q2 0 2 2v.5q0 2-2 2H6q-2 0-2-2v-.5q0-2 2-2"
#define MH_ICON_CLASS "M12 5l9.5 4.5L12 14L2.5 9.5zM6.5 11.5V16q5.5 4.5 11 0v-4.5M21.5 9.5V15"
#define MH_ICON_TILES "M4.5 4.5h6v6h-6zM13.5 4.5h6v6h-6zM4.5 13.5h6v6h-6zM13.5 13.5h6v6h-6z"
#define MH_ICON_LOCK "M7 11h10v8H7zM9 11V8.5a3 3 0 0 1 6 0V11"
#define MH_ICON_WARNING "M12 4l9 15.5H3zM12 10v4M12 16.8"

#endif
