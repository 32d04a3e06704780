// Three processes pass a token round a ring, and only its holder may enter the
// critical section. Process i listens on channel i, and process 0 has the token.
scm token_ring :

nb_channels = 3 ;

parameters :
  int token ;

automaton p0 :
  initial : 4
  state 0 :                          // idle
    to 1 : when true ;
    to 4 : when true , 0 ? token ;
  state 1 :                          // wants to enter
    to 2 : when true , 0 ? token ;
  state 2 :                          // in the critical section
    to 3 : when true ;
  state 3 :                          // has left it
    to 0 : when true , 1 ! token ;
  state 4 :                          // holds a token that it does not need
    to 0 : when true , 1 ! token ;

automaton p1 :
  initial : 0
  state 0 :
    to 1 : when true ;
    to 4 : when true , 1 ? token ;
  state 1 :
    to 2 : when true , 1 ? token ;
  state 2 :
    to 3 : when true ;
  state 3 :
    to 0 : when true , 2 ! token ;
  state 4 :
    to 0 : when true , 2 ! token ;

automaton p2 :
  initial : 0
  state 0 :
    to 1 : when true ;
    to 4 : when true , 2 ? token ;
  state 1 :
    to 2 : when true , 2 ? token ;
  state 2 :
    to 3 : when true ;
    to 2 : when true , 0 ! token ;   // BUG: passes the token on, and stays
  state 3 :
    to 0 : when true , 0 ! token ;
  state 4 :
    to 0 : when true , 0 ! token ;

bad_states :
  (automaton p0 : in 2 : true automaton p1 : in 2 : true)
  (automaton p0 : in 2 : true automaton p2 : in 2 : true)
  (automaton p1 : in 2 : true automaton p2 : in 2 : true)
