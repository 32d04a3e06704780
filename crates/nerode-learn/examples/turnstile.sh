# A turnstile that speaks the line protocol of `nerode learn --command`.
while read -r input; do
    case $input,$paid in
        reset,*) paid=no; echo ready ;;
        coin,*) paid=yes; echo thanks ;;
        push,yes) paid=no; echo pass ;;
        *) echo locked ;;
    esac
done
