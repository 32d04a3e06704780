// A sliding window of two frames, numbered modulo two. The sender may repeat any
// frame in its window. The receiver takes frames in order only, and keeps saying
// which one it expects next. Channel 0 carries frames, channel 1 acknowledgements,
// and both lose messages.
//
// BUG: with only two numbers, a repeated frame looks like a new one.
scm sliding_window :

nb_channels = 2 ;
lossy : 0 , 1

parameters :
  int frame0 ; int frame1 ;
  int next0 ; int next1 ;

// In state 10 * b + k, the window starts at frame b and k frames are unacknowledged.
automaton sender :
  initial : 0
  state 0 :
    to 1 : when true , 0 ! frame0 ;
    to 0 : when true , 1 ? next0 ;
    to 99 : when true , 1 ? next1 ;
  state 1 :
    to 1 : when true , 0 ! frame0 ;
    to 2 : when true , 0 ! frame1 ;
    to 1 : when true , 1 ? next0 ;
    to 10 : when true , 1 ? next1 ;
  state 2 :
    to 2 : when true , 0 ! frame0 ;
    to 2 : when true , 0 ! frame1 ;
    to 2 : when true , 1 ? next0 ;
    to 11 : when true , 1 ? next1 ;
  state 10 :
    to 11 : when true , 0 ! frame1 ;
    to 99 : when true , 1 ? next0 ;
    to 10 : when true , 1 ? next1 ;
  state 11 :
    to 11 : when true , 0 ! frame1 ;
    to 12 : when true , 0 ! frame0 ;
    to 0 : when true , 1 ? next0 ;
    to 11 : when true , 1 ? next1 ;
  state 12 :
    to 12 : when true , 0 ! frame1 ;
    to 12 : when true , 0 ! frame0 ;
    to 1 : when true , 1 ? next0 ;
    to 12 : when true , 1 ? next1 ;
  state 99 :  // a frame was acknowledged that it has not sent

// In state e, it expects frame e.
automaton receiver :
  initial : 0
  state 0 :
    to 0 : when true , 1 ! next0 ;
    to 1 : when true , 0 ? frame0 ;
    to 0 : when true , 0 ? frame1 ;
  state 1 :
    to 1 : when true , 1 ! next1 ;
    to 1 : when true , 0 ? frame0 ;
    to 0 : when true , 0 ? frame1 ;

bad_states :
  (automaton sender : in 99 : true)
  // The receiver expects a frame that is neither in the window nor the next one.
  (automaton sender : in 0 : true automaton receiver : in 1 : true)
  (automaton sender : in 10 : true automaton receiver : in 0 : true)
